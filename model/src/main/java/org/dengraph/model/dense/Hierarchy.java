package org.dengraph.model.dense;

import java.util.BitSet;
import org.dengraph.model.graph.Graph;

/**
 * Chen and Saad, "Dense Subgraph Extraction with Application to Community Detection", Algorithms 3 and 4: vertices
 * merge in the order of the cosines between their neighbourhoods. Directions and weights play no part.
 *
 * <p>Time grows with the sum of the squared degrees, and memory with tau times the edges. Among equal cosines, the pair
 * with the lower first vertex merges first.
 */
public final class Hierarchy {
    /**
     * The tau at which every pair with a common neighbour merges. It needs little memory, since only the pairs that
     * join two trees are kept. A finite tau can be used up by the leaves of one hub, whose cosines are all 1.
     */
    public static final double ALL_PAIRS = Double.POSITIVE_INFINITY;

    private Hierarchy() {}

    /**
     * Builds the tree. That of a larger tau has all the nodes of a smaller one's.
     *
     * @param tau how many of the most similar pairs merge, as a multiple of the adjacency matrix's entries; or
     *     {@link #ALL_PAIRS}
     */
    public static Dendrogram of(Graph graph, double tau, Progress progress) {
        return new Dendrogram(graph, null, mostSimilar(new Cosines(graph), tau, progress));
    }

    /**
     * Builds the tree of a bipartite graph. Vertices on different sides share no neighbours and would never merge, so
     * the most similar vertices within each side are linked first.
     */
    public static Dendrogram ofBipartite(Graph graph, BitSet leftSide, double tau, Progress progress) {
        Cosines plain = new Cosines(graph);
        // The paper adds 2|E| matrix entries on each side, and a pair makes two entries.
        int links = Math.max(1, graph.edgeCount());
        Cosines filledIn = new Cosines(
                graph,
                plain.highest(links, leftSide::get, progress),
                plain.highest(links, row -> !leftSide.get(row), progress));
        return new Dendrogram(graph, (BitSet) leftSide.clone(), mostSimilar(filledIn, tau, progress));
    }

    private static Pairs mostSimilar(Cosines cosines, double tau, Progress progress) {
        if (!(tau > 0)) {
            throw new IllegalArgumentException("tau must be above 0; got " + tau);
        }
        if (tau == ALL_PAIRS) {
            return cosines.spanningForest(progress);
        }
        int count = (int) Math.max(1, Math.min(Pairs.MAX_SIZE, Math.ceil(tau * cosines.entries())));
        Pairs pairs = cosines.highest(count, row -> true, progress);
        progress.report("merging", 0, 2);
        pairs.sortHighestFirst();
        progress.report("merging", 1, 2);
        return pairs;
    }

    /** About the most heap that a run takes beside the graph. */
    public static long estimateBytes(Graph graph, boolean bipartite, double tau) {
        double products = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            products += Math.pow(graph.degree(vertex), 2) / 2;
        }
        double vertices = graph.vertexCount();
        double entries = (bipartite ? 6.0 : 2.0) * graph.edgeCount();
        double pairs = tau == ALL_PAIRS
                ? 3 * vertices
                : Math.min(tau * entries, bipartite ? vertices * vertices / 2 : products);
        double perWorker = 8 * vertices + Math.min(products, 1 << 22) * Pairs.BYTES_EACH;
        return (long) (3 * Pairs.BYTES_EACH * pairs
                + (bipartite ? 32 : 8) * entries
                + 80 * vertices
                + Parallel.workers() * perWorker);
    }
}
