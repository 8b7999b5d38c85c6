package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The exact Spannogram (Algorithm 3 of {@link DensestK}'s paper): every set of rows that comes out on top for some
 * combination of d columns. Such a set changes only where d rows tie at its boundary, so each d rows are tried, in
 * O(n^(d+1)) time. A slight perturbation keeps more than d rows from tying.
 */
final class TopSets {
    private final double[][] columns;
    private final int rank;
    private final int rows;
    private final int minSize;
    private final int maxSize;

    TopSets(double[][] exactColumns, int minSize, int maxSize, Random random) {
        this.rank = exactColumns.length;
        this.rows = exactColumns[0].length;
        this.minSize = minSize;
        this.maxSize = maxSize;
        double largest = Arrays.stream(exactColumns)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        columns = new double[rank][];
        for (int column = 0; column < rank; column++) {
            columns[column] = exactColumns[column].clone();
            Vectors.addScaled(columns[column], 1e-9 * (largest > 0 ? largest : 1), Vectors.gaussian(rows, random));
        }
    }

    /** About how many multiplications all parts take together. */
    static double cost(int rows, int rank) {
        double tuples = 1;
        for (int i = 0; i < rank; i++) {
            tuples *= Math.max(1, (rows - i) / (i + 1.0));
        }
        return tuples * (rows * (double) rank + Math.pow(2, rank));
    }

    /** Hands over the sets from the tuples whose first row is {@code part} modulo {@code parts}. A set may come more than once. */
    void forEach(int part, int parts, Runnable checkpoint, Consumer<int[]> sets) {
        if (rows <= rank) {
            if (part == 0) {
                complete(new int[0], 0, Vertices.all(rows), sets);
            }
            return;
        }
        int[] tuple = new int[rank];
        double[] values = new double[rows];
        int[] beyond = new int[rows];
        for (int first = part, tried = 0; first + rank <= rows; first += parts) {
            for (int i = 0; i < rank; i++) {
                tuple[i] = first + i;
            }
            do {
                if (tried++ % 64 == 0) {
                    checkpoint.run();
                }
                double[] direction = tieDirection(tuple);
                Arrays.fill(values, 0);
                for (int column = 0; column < rank; column++) {
                    Vectors.addScaled(values, direction[column], columns[column]);
                }
                double level = values[first];
                for (int row : tuple) {
                    values[row] = level;
                }
                complete(beyond, listBeyond(values, level, 1, beyond), tuple, sets);
                complete(beyond, listBeyond(values, level, -1, beyond), tuple, sets);
            } while (advance(tuple));
        }
    }

    /** Lists the rows on one side of a level, but stops once they are too many. */
    private int listBeyond(double[] values, double level, int sign, int[] beyond) {
        int count = 0;
        for (int row = 0; row < rows && count < maxSize; row++) {
            if (sign * (values[row] - level) > 0) {
                beyond[count++] = row;
            }
        }
        return count;
    }

    /** Moves on to the next tuple with the same first row, and says whether there was one. */
    private boolean advance(int[] tuple) {
        int at = rank - 1;
        while (at > 0 && tuple[at] == rows - rank + at) {
            at--;
        }
        if (at == 0) {
            return false;
        }
        tuple[at]++;
        for (int i = at + 1; i < rank; i++) {
            tuple[i] = tuple[i - 1] + 1;
        }
        return true;
    }

    /** A vector at right angles to the differences between the tuple's rows. */
    private double[] tieDirection(int[] tuple) {
        double[][] differences = new double[rank - 1][rank];
        for (int i = 0; i < rank - 1; i++) {
            for (int column = 0; column < rank; column++) {
                differences[i][column] = columns[column][tuple[i + 1]] - columns[column][tuple[0]];
            }
            makeOrthonormal(differences[i], differences, i);
        }
        double[] direction = new double[rank];
        for (int column = 0; column < rank; column++) {
            direction[column] = Math.sqrt(column + Math.PI);
        }
        makeOrthonormal(direction, differences, rank - 1);
        return direction;
    }

    private static void makeOrthonormal(double[] vector, double[][] basis, int count) {
        // The rows of vertices with equal neighbours differ only by the perturbation. On so small a difference, one
        // pass would leave too large a rounding error.
        Vectors.orthogonalize(vector, basis, count);
        Vectors.orthogonalize(vector, basis, count);
        Vectors.normalize(vector);
    }

    /** Adds to the rows above the tie each choice of tied rows that makes a wanted size. */
    private void complete(int[] above, int count, int[] tied, Consumer<int[]> sets) {
        if (count >= maxSize || count + tied.length < minSize) {
            return;
        }
        for (int choice = 1; choice < 1 << tied.length; choice++) {
            int size = count + Integer.bitCount(choice);
            if (size >= minSize && size <= maxSize) {
                int[] set = Arrays.copyOf(above, size);
                for (int i = 0, at = count; i < tied.length; i++) {
                    if ((choice >> i & 1) != 0) {
                        set[at++] = tied[i];
                    }
                }
                sets.accept(set);
            }
        }
    }
}
