package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.Random;
import org.dengraph.model.graph.Graph;

/**
 * Eigenvalues of a graph's weighted adjacency matrix, from products with vectors alone. The number of products is
 * bounded, so time is linear in the edges; where eigenvalues lie too close to tell apart in that time, the vectors are
 * mixtures of the true ones, and the result says that it did not converge.
 */
final class Lanczos {
    private static final int MAX_PRODUCTS = 150;
    private static final double TOLERANCE = 1e-7;
    private static final int NORM_PRODUCTS = 121;
    private static final double NORM_FAILURE_PROBABILITY = 1e-12;
    private static final int PARALLEL_EDGES = 400_000;
    private static final int BLOCKS = 64;

    private final Graph graph;
    private final Progress progress;
    private final int size;

    Lanczos(Graph graph, Progress progress) {
        this.graph = graph;
        this.progress = progress;
        this.size = graph.vertexCount();
    }

    /** How many vectors {@link #leading} holds at once. */
    static int vectorsHeld(int count) {
        return 3 * count + 19;
    }

    /** The eigenpairs of largest magnitude, by thick restarts (Wu and Simon) with full reorthogonalisation. */
    Spectrum leading(int count, Random random) {
        int wanted = Math.min(count, size);
        int width = size <= 64 ? size : Math.min(size, 2 * wanted + 14);
        double[][] basis = new double[width + 1][];
        double[][] projected = new double[width + 1][width + 1];
        basis[0] = randomOutside(basis, 0, random);
        for (int kept = 0, products = 0; ; ) {
            for (int column = kept; column < width; column++) {
                progress.report("eigenvectors", Math.min(products++, MAX_PRODUCTS), MAX_PRODUCTS);
                extend(basis, projected, column, random);
            }
            Spectrum small = Spectrum.ofDense(projected, width);
            double coupling = projected[width][width - 1];
            boolean converged = true;
            for (int i = 0; i < wanted; i++) {
                converged &=
                        Math.abs(coupling * small.vectors()[i][width - 1]) <= TOLERANCE * Math.abs(small.values()[0]);
            }
            boolean last = converged || width == size || products >= MAX_PRODUCTS;
            kept = last ? wanted : wanted + 4;
            double[][] ritz = new double[kept][];
            Parallel.forEach(workers(), kept, (worker, i) -> ritz[i] = Vectors.combine(basis, small.vectors()[i]));
            if (last) {
                return new Spectrum(Arrays.copyOf(small.values(), wanted), ritz, converged || width == size);
            }
            System.arraycopy(ritz, 0, basis, 0, kept);
            basis[kept] = basis[width];
            projected = new double[width + 1][width + 1];
            for (int i = 0; i < kept; i++) {
                projected[i][i] = small.values()[i];
                projected[i][kept] = coupling * small.vectors()[i][width - 1];
                projected[kept][i] = projected[i][kept];
            }
        }
    }

    private void extend(double[][] basis, double[][] projected, int column, Random random) {
        double[] next = multiply(basis[column]);
        double lengthBefore = Math.sqrt(Vectors.dot(next, next));
        projected[column][column] = Vectors.dot(next, basis[column]);
        for (int i = 0; i <= column; i++) {
            if (projected[i][column] != 0) {
                Vectors.addScaled(next, -projected[i][column], basis[i]);
            }
        }
        Vectors.orthogonalize(next, basis, column + 1);
        double length = Vectors.normalize(next);
        if (length <= 1e-10 * Math.max(lengthBefore, Math.abs(projected[0][0]))) {
            // The matrix maps the basis into its own span, as happens in regular or symmetric graphs. Further copies
            // of a repeated eigenvalue can only be found from a new random vector.
            length = 0;
            next = randomOutside(basis, column + 1, random);
        }
        basis[column + 1] = next;
        projected[column][column + 1] = length;
        projected[column + 1][column] = length;
    }

    private double[] randomOutside(double[][] basis, int count, Random random) {
        double[] vector = Vectors.gaussian(size, random);
        Vectors.orthogonalize(vector, basis, count);
        Vectors.orthogonalize(vector, basis, count);
        Vectors.normalize(vector);
        return vector;
    }

    /** A bound on the norm of AV - V Lambda: how far the pairs are from being exact. */
    double residual(Spectrum spectrum) {
        double squares = 0;
        for (int i = 0; i < spectrum.rank(); i++) {
            double[] residual = multiply(spectrum.vectors()[i]);
            Vectors.addScaled(residual, -spectrum.values()[i], spectrum.vectors()[i]);
            squares += Vectors.dot(residual, residual);
        }
        return Math.sqrt(squares);
    }

    /**
     * A bound on the norm of the matrix outside a spectrum's vectors, which holds even if they are inexact or a
     * repeated eigenvalue was missed.
     *
     * <p>An iteration can only underestimate a norm. By Kuczynski and Wozniakowski (1992), s steps from a random start
     * fall short of a semidefinite matrix's by more than a share e with a probability of at most 1.648 sqrt(n)
     * exp(-sqrt(e) (2s - 1)), whatever the gaps. Here that matrix is the square, and the estimate is raised by e.
     */
    double normOutside(Spectrum spectrum, Random random) {
        if (spectrum.rank() == size) {
            return 0;
        }
        double[][] tridiagonal = new double[NORM_PRODUCTS + 1][NORM_PRODUCTS + 1];
        double[] current = randomOutside(spectrum.vectors(), spectrum.rank(), random);
        double[] previous = current;
        double length = 0;
        for (int step = 0; step < NORM_PRODUCTS; step++) {
            progress.report("upper bound", step, NORM_PRODUCTS);
            double[] next = multiply(current);
            Vectors.addScaled(next, -length, previous);
            tridiagonal[step][step] = Vectors.dot(next, current);
            Vectors.addScaled(next, -tridiagonal[step][step], current);
            Vectors.orthogonalize(next, spectrum.vectors(), spectrum.rank());
            length = Vectors.normalize(next);
            if (length < 1e-12) {
                return Spectrum.radius(tridiagonal, step + 1) + 1e-6;
            }
            tridiagonal[step][step + 1] = length;
            tridiagonal[step + 1][step] = length;
            previous = current;
            current = next;
        }
        double root = StrictMath.log(1.648 * Math.sqrt(size) / NORM_FAILURE_PROBABILITY) / NORM_PRODUCTS;
        return Spectrum.radius(tridiagonal, NORM_PRODUCTS) / Math.sqrt(1 - root * root);
    }

    private int workers() {
        return graph.edgeCount() < PARALLEL_EDGES ? 1 : Parallel.workers();
    }

    private double[] multiply(double[] vector) {
        double[] product = new double[size];
        int rows = size / BLOCKS + 1;
        Parallel.forEach(workers(), BLOCKS, (worker, block) -> {
            for (int row = block * rows; row < Math.min(size, (block + 1) * rows); row++) {
                product[row] = Vectors.rowTimes(graph, row, vector);
            }
        });
        return product;
    }
}
