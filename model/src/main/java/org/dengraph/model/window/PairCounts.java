package org.dengraph.model.window;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The interactions in each direction between pairs of numbered actors.
 *
 * <p>A pair's key and both counts lie side by side in one array, so an interaction costs one cache miss. The table is
 * between a quarter and three quarters full, which makes 21 to 64 bytes a pair.
 */
public final class PairCounts {
    /** Told whenever a pair's counts change. */
    @FunctionalInterface
    public interface CountListener {
        /**
         * {@code low} is the lower number of the two, and {@code forward} counts the interactions from it. Where the two
         * are one, both directions hold the same count.
         */
        void countsChanged(int low, int high, long forwardBefore, long backwardBefore, long forward, long backward);
    }

    /** Told only when a pair's {@link Epsilon#strength} changes. */
    @FunctionalInterface
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // The default method adapts; it is what the counts call.
    public interface Listener extends CountListener {
        /** {@code low} is the lower number of the two. */
        void strengthChanged(int low, int high, long before, long after);

        @Override
        default void countsChanged(
                int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
            long before = Epsilon.strength(forwardBefore, backwardBefore);
            long after = Epsilon.strength(forward, backward);
            if (before != after) {
                strengthChanged(low, high, before, after);
            }
        }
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
    private final boolean countsSameName;
    private final CountListener listener;
    /** Null until a count does not fit in an int. */
    private @Nullable Long2LongOpenHashMap largeCounts;
    /** A key, or 0 for a free slot, then the two counts. */
    private long[] table = new long[2 * MIN_SLOTS];

    private int size;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** With {@code undirected}, every interaction counts in both directions. */
    public PairCounts(boolean undirected, Listener listener) {
        this(undirected, false, listener);
    }

    /** Uses the direction of the settings. If they separate targets from sources, a number may pair with itself. */
    public PairCounts(Settings settings, CountListener listener) {
        this(settings.undirected(), settings.separatesTargets(), listener);
    }

    private PairCounts(boolean undirected, boolean countsSameName, CountListener listener) {
        this.undirected = undirected;
        this.countsSameName = countsSameName;
        this.listener = listener;
    }

    /** Whether two numbers make a pair that can be counted. */
    public boolean accepts(int source, int target) {
        return source >= 0 && target >= 0 && (source != target || countsSameName);
    }

    /** Counts interactions of a pair that it {@link #accepts}; a negative count takes earlier ones back. */
    public void add(int source, int target, long count) {
        int low = Math.min(source, target);
        int high = Math.max(source, target);
        if (!accepts(source, target)) {
            throw new IllegalArgumentException("a pair needs two actors; got " + source + " and " + target);
        }
        long key = key(low, high);
        int at = find(key);
        long forwardBefore = unpack((int) (table[at + 1] >> 32), low, high);
        long backwardBefore = unpack((int) table[at + 1], high, low);
        long forward = undirected || source == low ? Math.addExact(forwardBefore, count) : forwardBefore;
        long backward = undirected || source == high ? Math.addExact(backwardBefore, count) : backwardBefore;
        if (forward < 0 || backward < 0) {
            throw new IllegalStateException("more interactions taken back than were counted");
        }
        size += table[at] == 0 ? 1 : 0;
        table[at] = key;
        table[at + 1] = (long) pack(forward, low, high) << 32 | pack(backward, high, low);
        if (forward == 0 && backward == 0) {
            remove(at);
        } else if (size > slots() - slots() / 4) {
            resize(2 * slots());
        }
        listener.countsChanged(low, high, forwardBefore, backwardBefore, forward, backward);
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
                int low = (int) (~table[at] >> 32);
                int high = (int) ~table[at];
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

    /** Complemented, so that no key is 0. */
    private static long key(int first, int second) {
        return ~((long) first << 32 | second);
    }

    private long unpack(int packed, int source, int target) {
        return packed == LARGE ? requireNonNull(largeCounts).get(key(source, target)) : packed;
    }

    private int pack(long count, int source, int target) {
        if (count >= LARGE) {
            if (largeCounts == null) {
                largeCounts = new Long2LongOpenHashMap();
            }
            largeCounts.put(key(source, target), count);
            return LARGE;
        }
        if (largeCounts != null) {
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
