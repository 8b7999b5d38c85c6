package org.dengraph.model.dense;

import java.util.Arrays;
import org.dengraph.model.graph.Graph;

/** Greedy peeling (Asahiro et al. 2000): a vertex of lowest degree leaves until none is left, in linear time. */
final class Peeling {
    /** The vertices, the last to leave first. */
    private final int[] order;
    /** Each vertex's degree when it left, in ascending order. */
    private final int[] leavingDegrees;

    Peeling(Graph graph) {
        int size = graph.vertexCount();
        int[] degreeOf = new int[size];
        Arrays.setAll(degreeOf, graph::degree);
        // The vertices that are left stay sorted by falling degree; those of degree d or more end at endOf[d].
        int[] endOf = new int[size + 2];
        for (int degree : degreeOf) {
            endOf[degree]++;
        }
        for (int degree = size; degree >= 0; degree--) {
            endOf[degree] += endOf[degree + 1];
        }
        order = new int[size];
        int[] positionOf = new int[size];
        int[] next = endOf.clone();
        for (int vertex = 0; vertex < size; vertex++) {
            positionOf[vertex] = next[degreeOf[vertex] + 1]++;
            order[positionOf[vertex]] = vertex;
        }
        for (int left = size - 1; left >= 0; left--) {
            int vertex = order[left];
            for (int entry = graph.start(vertex); entry < graph.end(vertex); entry++) {
                int other = graph.neighbor(entry);
                if (positionOf[other] < left) {
                    int degree = degreeOf[other]--;
                    int last = Math.min(endOf[degree], left) - 1;
                    endOf[degree] = last;
                    order[positionOf[other]] = order[last];
                    positionOf[order[last]] = positionOf[other];
                    order[last] = other;
                    positionOf[other] = last;
                }
            }
        }
        Arrays.sort(degreeOf);
        leavingDegrees = degreeOf;
    }

    /** The {@code count} vertices that leave last, the very last first. */
    int[] last(int count) {
        return Arrays.copyOf(order, count);
    }

    /**
     * An upper bound on the edges among any k vertices. Count each edge at the end that is peeled first. A vertex then
     * has at most its degree when it left, and at most as many edges as members are peeled after it.
     */
    long mostEdges(int k) {
        long edges = 0;
        for (int i = 0; i < k; i++) {
            edges += Math.min(i, leavingDegrees[leavingDegrees.length - k + i]);
        }
        return edges;
    }
}
