package org.dengraph.model.window;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * The interactions in each direction between pairs of numbered actors.
 *
 * <p>A pair's <em>strength</em> is the inverse of its distance: the smaller of its two counts, but at least 1 if it has
 * interacted at all. It is close under epsilon 1/n when its strength is at least n.
 *
 * <p>A pair's key and both counts lie side by side in one array, so an interaction costs one cache miss. The table is
 * between a quarter and three quarters full, which makes 21 to 64 bytes a pair.
 */
public final class PairCounts {
    /** Told when a pair's strength changes. */
    @FunctionalInterface
    public interface Listener {
        /** {@code low} is the lower number of the two. */
        void strengthChanged(int low, int high, long before, long after);
    }

    /** Given a pair's counts. */
    @FunctionalInterface
    public interface Visitor {
        /** {@code forward} counts the interactions from {@code low} to {@code high}. */
        void visit(int low, int high, long forward, long backward);
    }

    private static final int MIN_SLOTS = 4;
    /** Stands for a count that is kept in {@link #largeCounts}. */
    private static final int LARGE = Integer.MAX_VALUE;

    private final boolean undirected;
    private final Listener listener;
    private final Long2LongOpenHashMap largeCounts = new Long2LongOpenHashMap(0);
    /** A key, or 0 for a free slot, then the two counts. */
    private long[] table = new long[2 * MIN_SLOTS];

    private int size;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** With {@code undirected}, every interaction counts in both directions. */
    public PairCounts(boolean undirected, Listener listener) {
        this.undirected = undirected;
        this.listener = listener;
    }

    /** Counts interactions between two different actors; a negative count takes earlier ones back. */
    public void add(int source, int target, long count) {
        int low = Math.min(source, target);
        int high = Math.max(source, target);
        if (low < 0 || low == high) {
            throw new IllegalArgumentException("a pair needs two actors; got " + source + " and " + target);
        }
        long key = key(low, high);
        int at = find(key);
        long forward = unpack((int) (table[at + 1] >> 32), low, high);
        long backward = unpack((int) table[at + 1], high, low);
        long before = strength(forward, backward);
        forward = undirected || source == low ? Math.addExact(forward, count) : forward;
        backward = undirected || source == high ? Math.addExact(backward, count) : backward;
        if (forward < 0 || backward < 0) {
            throw new IllegalStateException("more interactions taken back than were counted");
        }
        long after = strength(forward, backward);
        table[at] = key;
        table[at + 1] = (long) pack(forward, low, high) << 32 | pack(backward, high, low);
        size += before == 0 ? 1 : 0;
        if (after == 0) {
            remove(at);
        } else if (size > slots() - slots() / 4) {
            resize(2 * slots());
        }
        if (before != after) {
            listener.strengthChanged(low, high, before, after);
        }
    }

    /**
     * Brings a pair's slot into the processor's cache. A loop of these calls waits for all its cache misses at once,
     * where {@link #add} waits for each in turn.
     */
    public void prefetch(int source, int target) {
        prefetched += table[home(key(Math.min(source, target), Math.max(source, target)))];
    }

    /** The number of pairs that have interacted. */
    public int size() {
        return size;
    }

    /**
     * Visits some of the pairs, in no particular order. To see all, start at position 0 and add nothing in between.
     *
     * @return the position to go on from, or -1 after the last pair
     */
    public int visit(int position, int maxPairs, Visitor visitor) {
        int at = position;
        for (int seen = 0; at < table.length && seen < maxPairs; at += 2) {
            if (table[at] != 0) {
                int low = (int) (table[at] >> 32);
                int high = (int) table[at];
                visitor.visit(
                        low,
                        high,
                        unpack((int) (table[at + 1] >> 32), low, high),
                        unpack((int) table[at + 1], high, low));
                seen++;
            }
        }
        return at < table.length ? at : -1;
    }

    static long key(int first, int second) {
        return (long) first << 32 | second;
    }

    private static long strength(long forward, long backward) {
        return Math.max(Math.min(forward, backward), (forward | backward) == 0 ? 0 : 1);
    }

    private long unpack(int packed, int source, int target) {
        return packed == LARGE ? largeCounts.get(key(source, target)) : packed;
    }

    private int pack(long count, int source, int target) {
        if (count >= LARGE) {
            largeCounts.put(key(source, target), count);
            return LARGE;
        }
        if (!largeCounts.isEmpty()) {
            largeCounts.remove(key(source, target));
        }
        return (int) count;
    }

    private int slots() {
        return table.length / 2;
    }

    private int home(long key) {
        return (int) HashCommon.murmurHash3(key) << 1 & (table.length - 1);
    }

    private int find(long key) {
        int at = home(key);
        while (table[at] != 0 && table[at] != key) {
            at = (at + 2) & (table.length - 1);
        }
        return at;
    }

    /** Moves later keys of the same run back, so that no search stops early at the gap. */
    private void remove(int removed) {
        int mask = table.length - 1;
        int gap = removed;
        for (int at = (gap + 2) & mask; table[at] != 0; at = (at + 2) & mask) {
            if (((at - home(table[at])) & mask) >= ((at - gap) & mask)) {
                table[gap] = table[at];
                table[gap + 1] = table[at + 1];
                gap = at;
            }
        }
        table[gap] = 0;
        table[gap + 1] = 0;
        if (--size < slots() / 4 && slots() > MIN_SLOTS) {
            resize(slots() / 2);
        }
    }

    private void resize(int slots) {
        long[] old = table;
        table = new long[Math.multiplyExact(2, slots)];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from] != 0) {
                int at = find(old[from]);
                table[at] = old[from];
                table[at + 1] = old[from + 1];
            }
        }
    }
}
