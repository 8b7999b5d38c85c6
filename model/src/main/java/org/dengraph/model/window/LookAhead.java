package org.dengraph.model.window;

/**
 * Brings what some coming interactions need into the processor's cache. Counting one takes seven cache misses, most of
 * them one after another. Here each kind of miss has a short loop of its own, in which the processor waits for many at
 * once. It changes no result.
 */
public final class LookAhead {
    /** The most interactions between two calls of {@link #run}. */
    public static final int SIZE = 32;

    private final NameTable[] namesOf = new NameTable[SIZE];
    private final PairCounts[] countsOf = new PairCounts[SIZE];
    /** First the hash of each source and target, then its likely number. */
    private final int[] actors = new int[2 * SIZE];

    private int size;

    /** The hashes are those of {@link NameTable#hash}. */
    public void add(NameTable names, PairCounts counts, int sourceHash, int targetHash) {
        namesOf[size] = names;
        countsOf[size] = counts;
        actors[2 * size] = sourceHash;
        actors[2 * size++ + 1] = targetHash;
    }

    /** Reads ahead for the interactions added since the last call. */
    public void run() {
        for (int i = 0; i < 2 * size; i++) {
            namesOf[i / 2].prefetchSlot(actors[i]);
        }
        for (int i = 0; i < 2 * size; i++) {
            actors[i] = namesOf[i / 2].likelyNumber(actors[i]);
        }
        for (int i = 0; i < 2 * size; i++) {
            namesOf[i / 2].prefetchName(actors[i]);
        }
        for (int i = 0; i < size; i++) {
            countsOf[i].prefetch(actors[2 * i], actors[2 * i + 1]);
        }
        size = 0;
    }
}
