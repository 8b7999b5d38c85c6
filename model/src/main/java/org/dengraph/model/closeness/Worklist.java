package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** A set of small numbers in the order in which they were added. Clearing it costs only what it holds. */
final class Worklist {
    private static final int MOST_KEPT = 1 << 16;

    private final IntArrayList numbers = new IntArrayList(0);
    private long[] bits = LongArrays.EMPTY_ARRAY;

    void add(int number) {
        if (!contains(number)) {
            bits = LongArrays.grow(bits, (number >> 6) + 1);
            bits[number >> 6] |= 1L << number;
            numbers.add(number);
        }
    }

    boolean contains(int number) {
        return number >> 6 < bits.length && (bits[number >> 6] & 1L << number) != 0;
    }

    int size() {
        return numbers.size();
    }

    int get(int index) {
        return numbers.getInt(index);
    }

    void clear() {
        for (int i = 0; i < numbers.size(); i++) {
            bits[numbers.getInt(i) >> 6] = 0;
        }
        numbers.clear();
        numbers.trim(MOST_KEPT);
    }
}
