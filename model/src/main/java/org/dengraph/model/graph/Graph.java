package org.dengraph.model.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * An immutable graph without loops or parallel edges. Vertices are numbered from 0 in the code point order of their
 * names.
 *
 * <p>An <i>edge</i> is an unordered pair. It has one <i>entry</i> at each of its ends, and the entries of a vertex run
 * from {@link #start} to {@link #end} in the order of its neighbours. A directed graph has the same entries, and knows
 * in addition which of them are arcs.
 */
public final class Graph {
    private final String[] names;
    private final int[] startOf;
    private final int[] neighbors;
    private final double @Nullable [] weights;
    private final double @Nullable [] arcWeights;
    private final @Nullable BitSet declaredLeft;

    Graph(
            String[] names,
            int[] startOf,
            int[] neighbors,
            double @Nullable [] weights,
            double @Nullable [] arcWeights,
            @Nullable BitSet declaredLeft) {
        this.names = names;
        this.startOf = startOf;
        this.neighbors = neighbors;
        this.weights = weights;
        this.arcWeights = arcWeights;
        this.declaredLeft = declaredLeft;
    }

    public int vertexCount() {
        return names.length;
    }

    /** The number of unordered pairs that are linked. */
    public int edgeCount() {
        return neighbors.length / 2;
    }

    public boolean isDirected() {
        return arcWeights != null;
    }

    public boolean isWeighted() {
        return weights != null;
    }

    public String name(int vertex) {
        return names[vertex];
    }

    /** The vertex of that name, or -1. */
    public int vertex(String name) {
        return Math.max(-1, Arrays.binarySearch(names, name, Names.ORDER));
    }

    public int degree(int vertex) {
        return startOf[vertex + 1] - startOf[vertex];
    }

    /** The first entry of a vertex. */
    public int start(int vertex) {
        return startOf[vertex];
    }

    /** One past the last entry of a vertex. */
    public int end(int vertex) {
        return startOf[vertex + 1];
    }

    public int neighbor(int entry) {
        return neighbors[entry];
    }

    /** The weight of an entry's edge, both directions added up; 1 in a graph without weights. */
    public double weight(int entry) {
        return weights == null ? 1 : weights[entry];
    }

    /** Whether an arc leads from the entry's vertex to its neighbour. Always true in an undirected graph. */
    public boolean isArc(int entry) {
        return arcWeights == null || arcWeights[entry] > 0;
    }

    /** The same edges, each of weight 1. */
    public Graph withoutWeights() {
        return new Graph(names, startOf, neighbors, null, arcWeights, declaredLeft);
    }

    /**
     * The pairs that are close when weights are read as interaction counts, and the vertices that have such a pair. An
     * undirected edge counts in both directions.
     */
    public Graph closeRelations(Epsilon epsilon) {
        GraphBuilder close = new GraphBuilder().directed(isDirected()).weighted(isWeighted());
        for (int vertex = 0; vertex < names.length; vertex++) {
            for (int entry = start(vertex); entry < end(vertex); entry++) {
                int other = neighbors[entry];
                double forward = arcWeight(entry);
                double backward = arcWeight(Arrays.binarySearch(neighbors, start(other), end(other), vertex));
                boolean listedHere = isDirected() ? forward > 0 : vertex < other;
                if (listedHere && epsilon.isClose(interactions(forward), interactions(backward))) {
                    close.add(names[vertex], names[other], forward);
                }
            }
        }
        return close.build();
    }

    /** Given an edge's two vertices, the lower first, and its weights from that one and back as interaction counts. */
    @FunctionalInterface
    public interface PairVisitor {
        /** An undirected edge has the same count in both directions. */
        void visit(int low, int high, long forward, long backward);
    }

    /** Visits each edge once. */
    public void forEachPair(PairVisitor visitor) {
        for (int vertex = 0; vertex < names.length; vertex++) {
            for (int entry = start(vertex); entry < end(vertex); entry++) {
                int other = neighbors[entry];
                if (vertex < other) {
                    visitor.visit(
                            vertex,
                            other,
                            interactions(arcWeight(entry)),
                            interactions(arcWeight(Arrays.binarySearch(neighbors, start(other), end(other), vertex))));
                }
            }
        }
    }

    /** Any weight above 0 is some interaction; beyond that, only whole interactions count. */
    private static long interactions(double weight) {
        return weight > 0 ? Math.max(1, (long) weight) : 0;
    }

    private double arcWeight(int entry) {
        return arcWeights == null ? weight(entry) : arcWeights[entry];
    }

    /**
     * One side of a bipartite graph: the declared one, or else one found by two-colouring. Empty if the graph has a
     * cycle of odd length.
     */
    public Optional<BitSet> leftSide() {
        if (declaredLeft != null) {
            return Optional.of((BitSet) declaredLeft.clone());
        }
        BitSet left = new BitSet();
        boolean[] seen = new boolean[names.length];
        int[] queue = new int[names.length];
        int tail = 0;
        for (int root = 0, head = 0; root < names.length; root++) {
            if (!seen[root]) {
                seen[root] = true;
                queue[tail++] = root;
                // Where all arcs lead from one kind of vertex to the other, this puts the same kind left everywhere.
                left.set(root, degree(root) == 0 || isArc(start(root)));
            }
            for (; head < tail; head++) {
                int vertex = queue[head];
                for (int entry = start(vertex); entry < end(vertex); entry++) {
                    int other = neighbors[entry];
                    if (!seen[other]) {
                        seen[other] = true;
                        queue[tail++] = other;
                        left.set(other, !left.get(vertex));
                    } else if (left.get(other) == left.get(vertex)) {
                        return Optional.empty();
                    }
                }
            }
        }
        return Optional.of(left);
    }
}
