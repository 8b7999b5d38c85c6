package org.dengraph.model.dense;

import java.util.Arrays;

/**
 * The maximum spanning forest of a stream of scored pairs, in memory that grows with the vertices alone. Single linkage
 * over all pairs merges along exactly these. Among equal scores, the earlier pair wins.
 *
 * <p>New pairs gather behind the forest's, and from time to time Kruskal's algorithm reduces the list to a forest
 * again. A pair is turned away at once if the last forest already connects its ends with scores at least as high.
 */
final class SpanningForest implements Cosines.Selection {
    /** A union-find structure without path compression, so that scores only fall on the way to a root. */
    private final int[] parentOf;

    /** The score at which a vertex got its parent, or 0 for a root. */
    private final float[] joinScoreOf;

    private Pairs pairs = new Pairs();

    SpanningForest(int vertices) {
        parentOf = new int[vertices];
        joinScoreOf = new float[vertices];
    }

    @Override
    public boolean wants(int first, int second, float score) {
        return score > 0 && rootAt(first, score) != rootAt(second, score);
    }

    /** The root of a vertex's tree among the pairs with at least this score. */
    private int rootAt(int vertex, float score) {
        int root = vertex;
        while (joinScoreOf[root] >= score) {
            root = parentOf[root];
        }
        return root;
    }

    @Override
    public void take(Pairs found) {
        pairs.drain(found, 2 * parentOf.length);
        if (pairs.size() >= 2 * parentOf.length) {
            reduce();
        }
    }

    /** The forest's pairs, highest first. */
    Pairs pairs() {
        reduce();
        return pairs;
    }

    private void reduce() {
        pairs.sortHighestFirst();
        Arrays.fill(joinScoreOf, 0);
        int[] sizeOf = new int[parentOf.length];
        Arrays.fill(sizeOf, 1);
        Pairs kept = new Pairs();
        for (int pair = 0; pair < pairs.size(); pair++) {
            float score = pairs.score(pair);
            int first = rootAt(pairs.first(pair), score);
            int second = rootAt(pairs.second(pair), score);
            if (first != second) {
                int larger = sizeOf[first] >= sizeOf[second] ? first : second;
                int smaller = first + second - larger;
                parentOf[smaller] = larger;
                joinScoreOf[smaller] = score;
                sizeOf[larger] += sizeOf[smaller];
                kept.add(pairs.first(pair), pairs.second(pair), score);
            }
        }
        pairs = kept;
    }
}
