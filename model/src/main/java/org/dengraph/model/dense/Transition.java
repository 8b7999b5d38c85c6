package org.dengraph.model.dense;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dengraph.model.graph.Graph;

/**
 * Similarity transition: the cosines of {@link Hierarchy}, punished by distance, are fed back into the adjacency matrix
 * as often as the diameter says, and vertices merge in the order of the last ones. Directions and weights play no part.
 *
 * <p>Each connected component runs on its own. With n vertices and diameter L it takes (L + 1) n^3 / 2 multiplications
 * and 18 n^2 bytes. Among equal similarities, the pair with the vertex of lowest degree merges last.
 */
public final class Transition {
    public static final int DEFAULT_MAX_COMPONENT = 3000;
    /** The highest limit: distances are held in 16 bits. */
    public static final int MAX_COMPONENT = Character.MAX_VALUE;
    /** A component of the largest size may take this many rounds, and a smaller one as many as cost the same. */
    private static final int ROUNDS_AT_LIMIT = 30;

    private Transition() {}

    /** Throws {@link TooLargeException} if a component has too many vertices, or too great a diameter for its size. */
    public static Dendrogram of(Graph graph, int maxComponent, Progress progress) {
        List<int[]> components = components(graph);
        for (int[] component : components) {
            if (component.length > Math.min(maxComponent, MAX_COMPONENT)) {
                throw new TooLargeException(String.format(
                        Locale.ROOT,
                        "transition takes connected components of at most %,d vertices, and this graph has one of %,d",
                        maxComponent,
                        component.length));
            }
        }
        // A limit below the default restricts the size of a component, but leaves the allowed work as it is.
        double mostWork = ROUNDS_AT_LIMIT * Math.pow(Math.max(maxComponent, DEFAULT_MAX_COMPONENT), 3);
        Pairs pairs = new Pairs();
        for (int[] component : components) {
            PunishedSimilarity similarity = new PunishedSimilarity(graph, component, progress);
            if (similarity.rounds() * Math.pow(component.length, 3) > mostWork) {
                throw new TooLargeException(String.format(
                        Locale.ROOT,
                        "transition would take too long on a component of %,d vertices with a diameter of %,d",
                        component.length,
                        similarity.rounds() - 1));
            }
            addSpanningTree(graph, component, similarity.compute(), pairs);
        }
        pairs.sortHighestFirst();
        return new Dendrogram(graph, null, pairs);
    }

    /** About the most heap that a run takes beside the graph. */
    public static long estimateBytes(Graph graph, int maxComponent) {
        long largest = components(graph).stream()
                .mapToInt(component -> component.length)
                .max()
                .orElse(0);
        return (largest > maxComponent ? 0 : 18 * largest * largest) + 120L * graph.vertexCount();
    }

    /** The components that have an edge, largest first, each in ascending order. */
    private static List<int[]> components(Graph graph) {
        List<int[]> components = new ArrayList<>();
        boolean[] seen = new boolean[graph.vertexCount()];
        int[] queue = new int[graph.vertexCount()];
        for (int root = 0; root < seen.length; root++) {
            if (seen[root] || graph.degree(root) == 0) {
                continue;
            }
            seen[root] = true;
            queue[0] = root;
            int size = 1;
            for (int head = 0; head < size; head++) {
                for (int entry = graph.start(queue[head]); entry < graph.end(queue[head]); entry++) {
                    if (!seen[graph.neighbor(entry)]) {
                        seen[graph.neighbor(entry)] = true;
                        queue[size++] = graph.neighbor(entry);
                    }
                }
            }
            Arrays.sort(queue, 0, size);
            components.add(Arrays.copyOf(queue, size));
        }
        components.sort((a, b) -> b.length - a.length);
        return components;
    }

    /** Prim's algorithm: only the pairs of a maximum spanning tree ever merge anything. */
    private static void addSpanningTree(Graph graph, int[] component, double[][] similarity, Pairs pairs) {
        int size = component.length;
        // A pair's rank holds its score in the high half and its lower degree in the low one.
        long[] rankOf = new long[size];
        int[] partnerOf = new int[size];
        boolean[] inTree = new boolean[size];
        for (int added = 0; added >= 0; ) {
            inTree[added] = true;
            int next = -1;
            for (int other = 0; other < size; other++) {
                if (!inTree[other]) {
                    float score = (float) (similarity[added][other] * similarity[added][other]);
                    long rank = (long) Float.floatToRawIntBits(score) << 32
                            | Math.min(graph.degree(component[added]), graph.degree(component[other]));
                    if (score > 0 && rank > rankOf[other]) {
                        rankOf[other] = rank;
                        partnerOf[other] = added;
                    }
                    next = next < 0 || rankOf[other] > rankOf[next] ? other : next;
                }
            }
            added = next;
        }
        int[] order = Vertices.all(size);
        IntArrays.mergeSort(order, (a, b) -> Long.compare(rankOf[b], rankOf[a]));
        for (int member : order) {
            if (rankOf[member] > 0) {
                pairs.add(component[partnerOf[member]], component[member], Float.intBitsToFloat((int)
                        (rankOf[member] >> 32)));
            }
        }
    }
}
