package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.Random;
import org.dengraph.model.graph.Graph;

/** Arithmetic on plain arrays, in a fixed order so that results repeat to the last bit. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        // Four sums, so that an addition need not wait for the one before.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    static void addScaled(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    /** Scales to length 1, unless the vector is zero, and returns the length that it had. */
    static double normalize(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        if (length > 0) {
            double factor = 1 / length;
            for (int i = 0; i < vector.length; i++) {
                vector[i] *= factor;
            }
        }
        return length;
    }

    /** Removes the parts along the first {@code count} of some orthonormal vectors. */
    static void orthogonalize(double[] vector, double[][] basis, int count) {
        for (int i = 0; i < count; i++) {
            addScaled(vector, -dot(vector, basis[i]), basis[i]);
        }
    }

    /** The sum of the first vectors, each times its factor. */
    static double[] combine(double[][] vectors, double[] factors) {
        double[] sum = new double[vectors[0].length];
        for (int i = 0; i < factors.length; i++) {
            addScaled(sum, factors[i], vectors[i]);
        }
        return sum;
    }

    /** One row of the weighted adjacency matrix times a vector. */
    static double rowTimes(Graph graph, int row, double[] vector) {
        double sum = 0;
        for (int entry = graph.start(row), end = graph.end(row); entry < end; entry++) {
            sum += graph.weight(entry) * vector[graph.neighbor(entry)];
        }
        return sum;
    }

    /** Adds a multiple of one row of the weighted adjacency matrix. */
    static void addRow(double[] sum, double factor, Graph graph, int row) {
        for (int entry = graph.start(row), end = graph.end(row); entry < end; entry++) {
            sum[graph.neighbor(entry)] += factor * graph.weight(entry);
        }
    }

    static double[] gaussian(int size, Random random) {
        double[] vector = new double[size];
        Arrays.setAll(vector, i -> random.nextGaussian());
        return vector;
    }
}
