package org.dengraph.model.dense;

import java.util.Arrays;
import org.dengraph.model.graph.Graph;

/**
 * Two iterative methods that maximise x'(A + I)x, a continuous form of the densest-k problem, and round to k vertices.
 * A step costs O(n) plus the degrees of k vertices.
 */
final class Relaxations {
    private static final int POWER_STEPS = 50;
    private static final int FRANK_WOLFE_STEPS = 200;

    private Relaxations() {}

    /** The truncated power method (Yuan and Zhang 2013), from the vertices of highest degree. */
    static int[] truncatedPower(Graph graph, int k, Runnable checkpoint) {
        double[] degreeOf = new double[graph.vertexCount()];
        Arrays.setAll(degreeOf, graph::degree);
        int[] current = Vertices.top(degreeOf, k);
        int[] best = current;
        double bestValue = -1;
        for (int step = 0, stalled = 0; step < POWER_STEPS && stalled < 3; step++) {
            checkpoint.run();
            double[] product = timesIndicator(graph, current);
            double value = sumAt(product, current);
            stalled = value > bestValue ? 0 : stalled + 1;
            if (stalled == 0) {
                best = current;
                bestValue = value;
            }
            current = Vertices.top(product, k);
        }
        return best;
    }

    /** Frank-Wolfe ascent over 0 &lt;= x &lt;= 1 with sum k (Lu, Sidiropoulos and Konar 2025), from equal shares. */
    static int[] frankWolfe(Graph graph, int k, double largestEigenvalue, Runnable checkpoint) {
        double share = (double) k / graph.vertexCount();
        double[] point = new double[graph.vertexCount()];
        Arrays.fill(point, share);
        double[] gradient = new double[point.length];
        Arrays.setAll(gradient, vertex -> share * (graph.degree(vertex) + 1));
        for (int step = 0; step < FRANK_WOLFE_STEPS; step++) {
            checkpoint.run();
            int[] corner = Vertices.top(gradient, k);
            double gain = sumAt(gradient, corner) - Vectors.dot(gradient, point);
            double squaredDistance = k - 2 * sumAt(point, corner) + Vectors.dot(point, point);
            if (gain <= 1e-9 || squaredDistance <= 1e-9) {
                break;
            }
            double length = Math.min(1, gain / ((largestEigenvalue + 1) * squaredDistance));
            Vectors.addScaled(point, -length, point);
            Vectors.addScaled(gradient, -length, gradient);
            for (int vertex : corner) {
                point[vertex] += length;
                gradient[vertex] += length;
                Vectors.addRow(gradient, length, graph, vertex);
            }
        }
        return Vertices.top(point, k);
    }

    private static double[] timesIndicator(Graph graph, int[] vertices) {
        double[] product = new double[graph.vertexCount()];
        for (int vertex : vertices) {
            product[vertex]++;
            Vectors.addRow(product, 1, graph, vertex);
        }
        return product;
    }

    private static double sumAt(double[] values, int[] positions) {
        double sum = 0;
        for (int position : positions) {
            sum += values[position];
        }
        return sum;
    }
}
