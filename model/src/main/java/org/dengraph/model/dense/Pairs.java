package org.dengraph.model.dense;

import java.util.Arrays;

/** A list of vertex pairs with positive scores, in 12 bytes each. Among equal scores, the earlier pair ranks higher. */
final class Pairs {
    static final int MAX_SIZE = 1_000_000_000;
    static final int BYTES_EACH = 12;
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    // Positive floats have the same order as their bit patterns, so selection and sorting can be done by radix.
    private int[] scoreBits = new int[16];
    private long[] ends = new long[16];
    private int size;

    int size() {
        return size;
    }

    int first(int pair) {
        return (int) (ends[pair] >> 32);
    }

    int second(int pair) {
        return (int) ends[pair];
    }

    float score(int pair) {
        return Float.intBitsToFloat(scoreBits[pair]);
    }

    void add(int first, int second, float score) {
        if (size == ends.length) {
            resize(2 * size);
        }
        scoreBits[size] = Float.floatToRawIntBits(score);
        ends[size++] = (long) first << 32 | second;
    }

    /** Moves another list's pairs to the end of this one. The arrays grow past {@code capacity} only if the pairs need it. */
    void drain(Pairs other, int capacity) {
        int needed = size + other.size;
        if (needed > ends.length) {
            resize((int) Math.max(needed, Math.min(capacity, 4L * needed)));
        }
        System.arraycopy(other.scoreBits, 0, scoreBits, size, other.size);
        System.arraycopy(other.ends, 0, ends, size, other.size);
        size = needed;
        other.size = 0;
    }

    private void resize(int capacity) {
        scoreBits = Arrays.copyOf(scoreBits, capacity);
        ends = Arrays.copyOf(ends, capacity);
    }

    /** Keeps the {@code count} highest in their order, and returns the score that a later pair must beat to join them. */
    float keepHighest(int count) {
        if (size < count) {
            return 0;
        }
        // Find the lowest score that stays, a digit at a time from the top, and how many pairs with it may stay.
        int lowest = 0;
        int ties = count;
        for (int shift = 2 * DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
            int[] countOf = new int[DIGIT_MASK + 1];
            for (int pair = 0; pair < size; pair++) {
                int digits = (scoreBits[pair] ^ lowest) >>> shift;
                if (digits <= DIGIT_MASK) {
                    countOf[digits]++;
                }
            }
            int digit = DIGIT_MASK;
            while (countOf[digit] < ties) {
                ties -= countOf[digit--];
            }
            lowest |= digit << shift;
        }
        int kept = 0;
        for (int pair = 0; pair < size; pair++) {
            int bits = scoreBits[pair];
            scoreBits[kept] = bits;
            ends[kept] = ends[pair];
            kept += (lowest - bits) >>> 31;
            if (bits == lowest && ties-- > 0) {
                kept++;
            }
        }
        size = kept;
        return Float.intBitsToFloat(lowest);
    }

    void sortHighestFirst() {
        int[] spareBits = new int[Math.max(size, 1)];
        long[] spareEnds = new long[spareBits.length];
        for (int shift = 0; shift < Integer.SIZE; shift += DIGIT_BITS) {
            int[] nextOf = new int[DIGIT_MASK + 2];
            for (int pair = 0; pair < size; pair++) {
                nextOf[(~scoreBits[pair] >>> shift & DIGIT_MASK) + 1]++;
            }
            for (int digit = 0; digit <= DIGIT_MASK; digit++) {
                nextOf[digit + 1] += nextOf[digit];
            }
            for (int pair = 0; pair < size; pair++) {
                int to = nextOf[~scoreBits[pair] >>> shift & DIGIT_MASK]++;
                spareBits[to] = scoreBits[pair];
                spareEnds[to] = ends[pair];
            }
            int[] readBits = scoreBits;
            long[] readEnds = ends;
            scoreBits = spareBits;
            ends = spareEnds;
            spareBits = readBits;
            spareEnds = readEnds;
        }
    }
}
