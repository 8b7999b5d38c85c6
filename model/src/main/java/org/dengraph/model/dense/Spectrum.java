package org.dengraph.model.dense;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Eigenvalues of a symmetric matrix, largest magnitude first and positive before negative, with orthonormal vectors.
 *
 * @param converged false if the eigensolver reached its bound on iterations first, so that the pairs are approximate
 */
record Spectrum(double[] values, double[][] vectors, boolean converged) {
    /** The whole spectrum of the first {@code size} rows and columns of a small matrix. */
    static Spectrum ofDense(double[][] matrix, int size) {
        EigenDecomposition_F64<DMatrixRMaj> decomposition = decompose(matrix, size, true);
        double[] values = new double[size];
        Arrays.setAll(values, i -> decomposition.getEigenvalue(i).real);
        // A bipartite graph has each eigenvalue with both signs. The small bias puts the positive one first, whatever
        // the rounding.
        int[] order = Vertices.all(size);
        IntArrays.mergeSort(
                order,
                (a, b) ->
                        Double.compare(Math.abs(values[b]) + 1e-9 * values[b], Math.abs(values[a]) + 1e-9 * values[a]));
        return new Spectrum(
                Arrays.stream(order).mapToDouble(i -> values[i]).toArray(),
                Arrays.stream(order)
                        .mapToObj(i -> decomposition.getEigenVector(i).data)
                        .toArray(double[][]::new),
                true);
    }

    /** The largest magnitude among the eigenvalues of the first {@code size} rows and columns. */
    static double radius(double[][] matrix, int size) {
        EigenDecomposition_F64<DMatrixRMaj> decomposition = decompose(matrix, size, false);
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(decomposition.getEigenvalue(i).real))
                .max()
                .orElse(0);
    }

    private static EigenDecomposition_F64<DMatrixRMaj> decompose(double[][] matrix, int size, boolean withVectors) {
        DMatrixRMaj copy = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            System.arraycopy(matrix[row], 0, copy.data, row * size, size);
        }
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(size, withVectors, true);
        if (!decomposition.decompose(copy)) {
            throw new IllegalStateException("the QR iteration did not converge on a symmetric matrix of order " + size);
        }
        return decomposition;
    }

    int rank() {
        return values.length;
    }

    Spectrum first(int count) {
        return where(i -> i < count);
    }

    Spectrum positive() {
        return where(i -> values[i] > 1e-9 * Math.abs(values[0]));
    }

    /** Leaves out the eigenvalues that differ from zero only by rounding. */
    Spectrum nonZero() {
        return where(i -> Math.abs(values[i]) > 1e-9 * Math.abs(values[0]));
    }

    private Spectrum where(IntPredicate wanted) {
        return new Spectrum(
                IntStream.range(0, rank())
                        .filter(wanted)
                        .mapToDouble(i -> values[i])
                        .toArray(),
                IntStream.range(0, rank())
                        .filter(wanted)
                        .mapToObj(i -> vectors[i])
                        .toArray(double[][]::new),
                converged);
    }

    /** Each vertex's weighted leverage score: how much of the low-rank matrix it carries. */
    double[] leverage() {
        double[] scores = new double[vectors[0].length];
        for (int i = 0; i < rank(); i++) {
            for (int vertex = 0; vertex < scores.length; vertex++) {
                scores[vertex] += Math.abs(values[i]) * vectors[i][vertex] * vectors[i][vertex];
            }
        }
        return scores;
    }

    /** These vertices' rows of V |Lambda|^(1/2), by column; {@code signed} gives each column its eigenvalue's sign. */
    double[][] factor(int[] vertices, boolean signed) {
        double[][] columns = new double[rank()][vertices.length];
        for (int i = 0; i < rank(); i++) {
            double scale = Math.sqrt(Math.abs(values[i])) * (signed ? Math.signum(values[i]) : 1);
            double[] vector = vectors[i];
            Arrays.setAll(columns[i], row -> scale * vector[vertices[row]]);
        }
        return columns;
    }
}
