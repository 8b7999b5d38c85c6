package org.dengraph.model.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * Collects vertices and links for a {@link Graph}, which is the same in whatever order they come. The weights of
 * repeated links add up. A new builder makes a directed, weighted graph, as interactions do.
 */
public final class GraphBuilder {
    private static final int MAX_LINKS = 1_000_000_000;

    /** Unlike an open hash table, this map stays fast when many names have one hash code. */
    private final Map<String, Integer> idOf = new HashMap<>();

    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final DoubleArrayList linkWeights = new DoubleArrayList();
    private final BitSet leftIds = new BitSet();
    private boolean directed = true;
    private boolean weighted = true;

    public GraphBuilder directed(boolean directed) {
        this.directed = directed;
        return this;
    }

    /** Without weights every edge weighs 1, however often it was added. */
    public GraphBuilder weighted(boolean weighted) {
        this.weighted = weighted;
        return this;
    }

    /** Adds a vertex, which needs no link. */
    public GraphBuilder addVertex(String name) {
        id(name);
        return this;
    }

    /** Adds a vertex and declares the graph bipartite: every link must join such a vertex to one of the rest. */
    public GraphBuilder addLeftVertex(String name) {
        leftIds.set(id(name));
        return this;
    }

    /** Adds a link and its ends. A link from a vertex to itself is ignored, and does not add the vertex. */
    public GraphBuilder add(String source, String target, double weight) {
        if (!(weight > 0) || Double.isInfinite(weight)) {
            throw new IllegalArgumentException("a weight must be a finite number above 0; got " + weight);
        }
        if (sources.size() == MAX_LINKS) {
            throw new IllegalArgumentException("a graph holds at most 1,000,000,000 links");
        }
        if (!source.equals(target)) {
            sources.add(id(source));
            targets.add(id(target));
            linkWeights.add(weight);
        }
        return this;
    }

    private int id(String name) {
        return idOf.computeIfAbsent(name, unused -> idOf.size());
    }

    public Graph build() {
        String[] names = idOf.keySet().toArray(new String[0]);
        Arrays.parallelSort(names, Names.ORDER);
        int[] vertexOf = new int[names.length];
        BitSet left = new BitSet();
        for (int vertex = 0; vertex < names.length; vertex++) {
            int id = id(names[vertex]);
            vertexOf[id] = vertex;
            left.set(vertex, leftIds.get(id));
        }

        // File each link under both its ends, as the neighbour in the high half and the link in the low one.
        int[] startOf = new int[names.length + 1];
        for (int link = 0; link < sources.size(); link++) {
            startOf[vertexOf[sources.getInt(link)] + 1]++;
            startOf[vertexOf[targets.getInt(link)] + 1]++;
        }
        Arrays.parallelPrefix(startOf, Integer::sum);
        int[] next = startOf.clone();
        long[] filed = new long[2 * sources.size()];
        for (int link = 0; link < sources.size(); link++) {
            int source = vertexOf[sources.getInt(link)];
            int target = vertexOf[targets.getInt(link)];
            if (!left.isEmpty() && left.get(source) == left.get(target)) {
                throw new IllegalArgumentException("the graph is declared bipartite, but " + names[source] + " and "
                        + names[target] + " are linked and on the same side");
            }
            filed[next[source]++] = (long) target << 32 | link;
            filed[next[target]++] = (long) source << 32 | link;
        }
        return mergeRepeats(names, vertexOf, startOf, filed, left.isEmpty() ? null : left);
    }

    private Graph mergeRepeats(String[] names, int[] vertexOf, int[] filedFrom, long[] filed, @Nullable BitSet left) {
        int[] startOf = new int[names.length + 1];
        for (int vertex = 0; vertex < names.length; vertex++) {
            Arrays.sort(filed, filedFrom[vertex], filedFrom[vertex + 1]);
            startOf[vertex + 1] = startOf[vertex];
            for (int at = filedFrom[vertex]; at < filedFrom[vertex + 1]; at++) {
                if (at == filedFrom[vertex] || filed[at] >> 32 != filed[at - 1] >> 32) {
                    startOf[vertex + 1]++;
                }
            }
        }
        int[] neighbors = new int[startOf[names.length]];
        double[] weights = weighted ? new double[neighbors.length] : null;
        double[] arcWeights = directed ? new double[neighbors.length] : null;
        DoubleArrayList outgoing = new DoubleArrayList();
        DoubleArrayList incoming = new DoubleArrayList();
        for (int vertex = 0, at = 0; vertex < names.length; vertex++) {
            for (int entry = startOf[vertex]; entry < startOf[vertex + 1]; entry++) {
                neighbors[entry] = (int) (filed[at] >> 32);
                for (; at < filedFrom[vertex + 1] && filed[at] >> 32 == neighbors[entry]; at++) {
                    int link = (int) filed[at];
                    boolean leaves = !directed || vertexOf[sources.getInt(link)] == vertex;
                    (leaves ? outgoing : incoming).add(linkWeights.getDouble(link));
                }
                double forward = drain(outgoing);
                double backward = drain(incoming);
                if (weights != null) {
                    weights[entry] = forward + backward;
                }
                if (arcWeights != null) {
                    arcWeights[entry] = weighted ? forward : Math.signum(forward);
                }
            }
        }
        return new Graph(names, startOf, neighbors, weights, arcWeights, left);
    }

    /** Sums in ascending order, because rounding would otherwise show the order of insertion. */
    private static double drain(DoubleArrayList terms) {
        if (terms.size() > 2) {
            Arrays.sort(terms.elements(), 0, terms.size());
        }
        double sum = 0;
        for (int i = 0; i < terms.size(); i++) {
            sum += terms.getDouble(i);
        }
        terms.clear();
        return sum;
    }
}
