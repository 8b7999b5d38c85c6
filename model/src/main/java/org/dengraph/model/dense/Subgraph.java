package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.BitSet;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Some vertices of a graph, and what lies among them.
 *
 * @param members in ascending order
 * @param edges unordered pairs that are linked
 * @param arcs ordered pairs that are linked
 * @param weight the sum of the edges' weights
 * @param leftSize the members on the left side where the graph was taken as bipartite, and otherwise 0
 */
public record Subgraph(int[] members, long edges, long arcs, double weight, int leftSize) {
    /** Measures the subgraph of these distinct vertices. */
    public static Subgraph of(Graph graph, int[] vertices) {
        return of(graph, vertices, null);
    }

    static Subgraph of(Graph graph, int[] vertices, @Nullable BitSet left) {
        int[] members = vertices.clone();
        Arrays.sort(members);
        long entries = 0;
        long arcs = 0;
        double weight = 0;
        int leftSize = 0;
        for (int member : members) {
            leftSize += left != null && left.get(member) ? 1 : 0;
            for (int entry = graph.start(member); entry < graph.end(member); entry++) {
                if (Arrays.binarySearch(members, graph.neighbor(entry)) >= 0) {
                    entries++;
                    arcs += graph.isArc(entry) ? 1 : 0;
                    weight += graph.weight(entry);
                }
            }
        }
        return new Subgraph(members, entries / 2, arcs, weight / 2, leftSize);
    }

    public int size() {
        return members.length;
    }

    /** The share of the possible edges that exist. In a bipartite graph only edges between the sides are possible. */
    public double density() {
        return density(edges, size(), leftSize);
    }

    /** The share of the possible arcs that exist. */
    public double directedDensity() {
        return density(arcs, size(), leftSize) / 2;
    }

    public double averageDegree() {
        return edges == 0 ? 0 : 2.0 * edges / size();
    }

    static double density(long edges, long size, long leftSize) {
        long possible = leftSize > 0 ? leftSize * (size - leftSize) : size * (size - 1) / 2;
        return edges == 0 ? 0 : (double) edges / possible;
    }
}
