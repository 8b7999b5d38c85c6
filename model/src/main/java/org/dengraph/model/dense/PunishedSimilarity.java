package org.dengraph.model.dense;

import java.util.Arrays;
import org.dengraph.model.graph.Graph;

/** The matrix K of {@link Transition} for one connected component, indexed by position in the component. */
final class PunishedSimilarity {
    /** Rows of the product that stay in the cache while the matrix streams past. */
    private static final int BLOCK_ROWS = 16;

    private final int size;
    private final Progress progress;
    private final char[][] distance;
    private final int diameter;

    PunishedSimilarity(Graph graph, int[] component, Progress progress) {
        this.size = component.length;
        this.progress = progress;
        int[][] neighborsOf = new int[size][];
        for (int row = 0; row < size; row++) {
            int start = graph.start(component[row]);
            neighborsOf[row] = new int[graph.degree(component[row])];
            Arrays.setAll(neighborsOf[row], i -> Arrays.binarySearch(component, graph.neighbor(start + i)));
        }
        distance = new char[size][size];
        int[] farthest = new int[size];
        Parallel.forEach(workers(), size, (worker, row) -> {
            progress.report("distances", row, size);
            farthest[row] = search(neighborsOf, row);
        });
        diameter = Arrays.stream(farthest).max().orElse(0);
    }

    private int workers() {
        return size > 4 * BLOCK_ROWS ? Parallel.workers() : 1;
    }

    private int search(int[][] neighborsOf, int root) {
        char[] distanceOf = distance[root];
        int[] queue = new int[size];
        queue[0] = root;
        for (int head = 0, tail = 1; tail < size; head++) {
            for (int other : neighborsOf[queue[head]]) {
                if (distanceOf[other] == 0 && other != root) {
                    distanceOf[other] = (char) (distanceOf[queue[head]] + 1);
                    queue[tail++] = other;
                }
            }
        }
        return distanceOf[queue[size - 1]];
    }

    /** How often the cosines are computed. */
    int rounds() {
        return diameter + 1;
    }

    /** K after the last round, with zeros on the diagonal. */
    double[][] compute() {
        double[][] adjacency = new double[size][size];
        for (int row = 0; row < size; row++) {
            char[] distanceOf = distance[row];
            Arrays.setAll(adjacency[row], column -> distanceOf[column] == 1 ? 1 : 0);
        }
        double[][] punished = new double[size][size];
        int blocks = (size + BLOCK_ROWS - 1) / BLOCK_ROWS;
        boolean changed = true;
        for (int round = 0; round < rounds() && changed; round++) {
            long before = (long) round * blocks;
            Parallel.forEach(workers(), blocks, (worker, block) -> {
                progress.report("similarities", before + block, (long) rounds() * blocks);
                multiply(adjacency, block * BLOCK_ROWS, punished);
            });
            changed = punishAndFeedBack(punished, adjacency);
        }
        return punished;
    }

    /** Computes a block of rows of the matrix's square, from the block's diagonal on. */
    private void multiply(double[][] matrix, int from, double[][] product) {
        int to = Math.min(size, from + BLOCK_ROWS);
        for (int row = from; row < to; row++) {
            Arrays.fill(product[row], 0);
        }
        int inner = 0;
        for (; inner + 4 <= size; inner += 4) {
            for (int row = from; row < to; row++) {
                addFourRows(matrix, inner, matrix[row], product[row], from);
            }
        }
        for (; inner < size; inner++) {
            for (int row = from; row < to; row++) {
                Vectors.addScaled(product[row], matrix[row][inner], matrix[inner]);
            }
        }
    }

    /** Adds multiples of four rows. The JIT compiler vectorises such sums of rows, which it does not do for dot products. */
    private static void addFourRows(double[][] matrix, int first, double[] factors, double[] sum, int from) {
        double a = factors[first];
        double b = factors[first + 1];
        double c = factors[first + 2];
        double d = factors[first + 3];
        if (a + b + c + d > 0) {
            double[] rowA = matrix[first];
            double[] rowB = matrix[first + 1];
            double[] rowC = matrix[first + 2];
            double[] rowD = matrix[first + 3];
            for (int column = from; column < sum.length; column++) {
                sum[column] += a * rowA[column] + b * rowB[column] + c * rowC[column] + d * rowD[column];
            }
        }
    }

    /** Turns the product into K, sets A to max(A, K), and says whether A changed. */
    private boolean punishAndFeedBack(double[][] product, double[][] adjacency) {
        double[] normOf = new double[size];
        Arrays.setAll(normOf, row -> Math.sqrt(product[row][row]));
        boolean changed = false;
        for (int row = 0; row < size; row++) {
            product[row][row] = 0;
            for (int column = row + 1; column < size; column++) {
                int steps = distance[row][column];
                double cosine = Math.min(1, product[row][column] / (normOf[row] * normOf[column]));
                double punished = steps == 1 ? cosine : cosine * (1 - (double) steps / diameter);
                product[row][column] = punished;
                product[column][row] = punished;
                if (punished > adjacency[row][column]) {
                    adjacency[row][column] = punished;
                    adjacency[column][row] = punished;
                    changed = true;
                }
            }
        }
        return changed;
    }
}
