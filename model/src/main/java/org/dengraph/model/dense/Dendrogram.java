package org.dengraph.model.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A single-linkage forest over a graph's vertices that knows the density under each node, so that it can be cut at any
 * threshold in linear time. The leaves are the vertices; the merges follow them, children before parents.
 */
public final class Dendrogram {
    private static final int NONE = Integer.MAX_VALUE;

    /**
     * An inner node.
     *
     * @param left a vertex, or an earlier merge's node
     * @param right a vertex, or an earlier merge's node
     */
    public record Merge(int node, int left, int right, double similarity, int size, long edges, double density) {}

    private final Graph graph;
    private final @Nullable BitSet leftSide;
    private final int[] leftOf;
    private final int[] rightOf;
    private final float[] similarityOf;
    private final int[] sizeOf;
    private final int[] leftSizeOf;
    private final int[] edgesOf;
    private int nodes;

    /** Merges along {@code pairs}, whose scores are squared similarities, in their order. */
    Dendrogram(Graph graph, @Nullable BitSet leftSide, Pairs pairs) {
        this.graph = graph;
        this.leftSide = leftSide;
        nodes = graph.vertexCount();
        leftOf = new int[2 * nodes];
        rightOf = new int[2 * nodes];
        similarityOf = new float[2 * nodes];
        sizeOf = new int[2 * nodes];
        leftSizeOf = new int[2 * nodes];
        edgesOf = new int[2 * nodes];
        for (int vertex = 0; vertex < nodes; vertex++) {
            sizeOf[vertex] = 1;
            leftSizeOf[vertex] = leftSide != null && leftSide.get(vertex) ? 1 : 0;
        }
        int[] parentOf = Vertices.all(nodes);
        int[] joinedAt = new int[nodes];
        Arrays.fill(joinedAt, NONE);
        link(pairs, parentOf, joinedAt);
        countEdges(parentOf, joinedAt);
    }

    /**
     * Merges by union by size. The paths in {@code parentOf} are never compressed, so that together with
     * {@code joinedAt} they tell at which node any two vertices first came together.
     */
    private void link(Pairs pairs, int[] parentOf, int[] joinedAt) {
        int[] shortcutOf = parentOf.clone();
        int[] nodeOf = parentOf.clone();
        for (int pair = 0; pair < pairs.size(); pair++) {
            int first = root(shortcutOf, pairs.first(pair));
            int second = root(shortcutOf, pairs.second(pair));
            if (first != second) {
                int node = nodes++;
                leftOf[node] = nodeOf[first];
                rightOf[node] = nodeOf[second];
                similarityOf[node] = (float) Math.sqrt(pairs.score(pair));
                sizeOf[node] = sizeOf[leftOf[node]] + sizeOf[rightOf[node]];
                leftSizeOf[node] = leftSizeOf[leftOf[node]] + leftSizeOf[rightOf[node]];
                int larger = sizeOf[leftOf[node]] >= sizeOf[rightOf[node]] ? first : second;
                int smaller = first + second - larger;
                parentOf[smaller] = larger;
                shortcutOf[smaller] = larger;
                joinedAt[smaller] = node;
                nodeOf[larger] = node;
            }
        }
    }

    private static int root(int[] shortcutOf, int vertex) {
        int root = vertex;
        while (shortcutOf[root] != root) {
            root = shortcutOf[root];
        }
        shortcutOf[vertex] = root;
        return root;
    }

    private void countEdges(int[] parentOf, int[] joinedAt) {
        for (int vertex = 0; vertex < parentOf.length; vertex++) {
            for (int entry = graph.start(vertex);
                    entry < graph.end(vertex) && graph.neighbor(entry) < vertex;
                    entry++) {
                int node = commonAncestor(parentOf, joinedAt, vertex, graph.neighbor(entry));
                if (node != NONE) {
                    edgesOf[node]++;
                }
            }
        }
        for (int node = parentOf.length; node < nodes; node++) {
            edgesOf[node] += edgesOf[leftOf[node]] + edgesOf[rightOf[node]];
        }
    }

    private static int commonAncestor(int[] parentOf, int[] joinedAt, int first, int second) {
        int node;
        do {
            if (joinedAt[first] < joinedAt[second]) {
                node = joinedAt[first];
                first = parentOf[first];
            } else {
                node = joinedAt[second];
                second = parentOf[second];
            }
        } while (first != second && node != NONE);
        return node;
    }

    /** Whether densities count only the pairs between two sides as possible. */
    public boolean isBipartite() {
        return leftSide != null;
    }

    /** The inner nodes, children before parents. */
    public List<Merge> merges() {
        List<Merge> merges = new ArrayList<>();
        for (int node = graph.vertexCount(); node < nodes; node++) {
            merges.add(new Merge(
                    node, leftOf[node], rightOf[node], similarityOf[node], sizeOf[node], edgesOf[node], density(node)));
        }
        return merges;
    }

    private double density(int node) {
        return Subgraph.density(edgesOf[node], sizeOf[node], leftSizeOf[node]);
    }

    /** The highest threshold at which {@link #cut} finds a subgraph of this size or more, or 0 if it never does. */
    public double highestDensity(int minSize) {
        return IntStream.range(graph.vertexCount(), nodes)
                .filter(node -> sizeOf[node] >= minSize)
                .mapToDouble(this::density)
                .max()
                .orElse(0);
    }

    /**
     * The topmost nodes whose density is at least {@code minDensity}, without those below {@code minSize}. They are
     * disjoint, and come largest first, then densest first, then by their first member.
     */
    public List<Subgraph> cut(double minDensity, int minSize) {
        if (!(minDensity > 0 && minDensity <= 1)) {
            throw new IllegalArgumentException("the least density must be above 0 and at most 1; got " + minDensity);
        }
        List<Subgraph> found = new ArrayList<>();
        boolean[] taken = new boolean[nodes];
        int[] stack = new int[graph.vertexCount()];
        for (int top = nodes - 1; top >= graph.vertexCount(); top--) {
            if (taken[top] || sizeOf[top] < minSize || density(top) < minDensity) {
                continue;
            }
            int[] members = new int[sizeOf[top]];
            stack[0] = top;
            for (int depth = 1, count = 0; depth > 0; ) {
                int node = stack[--depth];
                taken[node] = true;
                if (node < graph.vertexCount()) {
                    members[count++] = node;
                } else {
                    stack[depth++] = leftOf[node];
                    stack[depth++] = rightOf[node];
                }
            }
            found.add(Subgraph.of(graph, members, leftSide));
        }
        found.sort(Comparator.comparingInt((Subgraph subgraph) -> -subgraph.size())
                .thenComparingDouble(subgraph -> -subgraph.density())
                .thenComparingInt(subgraph -> subgraph.members()[0]));
        return found;
    }
}
