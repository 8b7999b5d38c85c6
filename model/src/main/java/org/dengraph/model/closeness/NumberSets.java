package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A set of numbers for each numbered owner, such as the users of each target.
 *
 * <p>Most sets are tiny and a few are huge, so each is one bare array: a hash table with linear probing, followed by its
 * size. That takes 40 bytes for up to three members, where a set object would take 100, and one cache miss to read.
 */
final class NumberSets {
    private static final int MIN_SLOTS = 4;
    /** One free slot and a size of 0. */
    private static final int[] EMPTY = new int[2];

    /** A slot holds a member plus one, or 0 if it is free. */
    private int[][] tableOf = {};

    int size(int owner) {
        int[] table = table(owner);
        return table[slots(table)];
    }

    boolean contains(int owner, int member) {
        int[] table = table(owner);
        return table[find(table, member + 1)] != 0;
    }

    /** Adds a number that is not a member yet. */
    void add(int owner, int member) {
        if (owner >= tableOf.length) {
            int length = tableOf.length;
            tableOf = Arrays.copyOf(tableOf, owner + owner / 2 + 2);
            Arrays.fill(tableOf, length, tableOf.length, EMPTY);
        }
        int[] table = tableOf[owner];
        if (size(owner) >= slots(table) / 4 * 3) {
            table = resized(table, Math.max(MIN_SLOTS, 2 * slots(table)));
            tableOf[owner] = table;
        }
        table[find(table, member + 1)] = member + 1;
        table[slots(table)]++;
    }

    /** Removes a member, and moves later ones of the same run back so that no search stops early at the gap. */
    void remove(int owner, int member) {
        int[] table = tableOf[owner];
        int mask = slots(table) - 1;
        int gap = find(table, member + 1);
        for (int at = (gap + 1) & mask; table[at] != 0; at = (at + 1) & mask) {
            if (((at - HashCommon.mix(table[at])) & mask) >= ((at - gap) & mask)) {
                table[gap] = table[at];
                gap = at;
            }
        }
        table[gap] = 0;
        int size = --table[slots(table)];
        if (size == 0) {
            tableOf[owner] = EMPTY;
        } else if (size < slots(table) / 4) {
            tableOf[owner] = resized(table, slots(table) / 2);
        }
    }

    /** Replaces what a list holds by a set's members, in no particular order, and returns the list. */
    IntArrayList copy(int owner, IntArrayList list) {
        list.clear();
        int[] table = table(owner);
        for (int at = 0; at < slots(table); at++) {
            if (table[at] != 0) {
                list.add(table[at] - 1);
            }
        }
        return list;
    }

    /** The number of members that two sets have in common, up to a limit. It walks through the smaller set. */
    int countCommon(int owner, int otherOwner, int limit) {
        boolean ownerIsSmaller = size(owner) <= size(otherOwner);
        int[] smaller = table(ownerIsSmaller ? owner : otherOwner);
        int[] larger = table(ownerIsSmaller ? otherOwner : owner);
        int common = 0;
        for (int at = 0; at < slots(smaller) && common < limit; at++) {
            if (smaller[at] != 0 && larger[find(larger, smaller[at])] != 0) {
                common++;
            }
        }
        return common;
    }

    private int[] table(int owner) {
        return owner < tableOf.length ? tableOf[owner] : EMPTY;
    }

    private static int slots(int[] table) {
        return table.length - 1;
    }

    /** The slot that holds a value, or the free one where it would go. */
    private static int find(int[] table, int value) {
        int mask = slots(table) - 1;
        int at = HashCommon.mix(value) & mask;
        while (table[at] != 0 && table[at] != value) {
            at = (at + 1) & mask;
        }
        return at;
    }

    private static int[] resized(int[] old, int slots) {
        int[] table = new int[slots + 1];
        for (int at = 0; at < slots(old); at++) {
            if (old[at] != 0) {
                table[find(table, old[at])] = old[at];
            }
        }
        table[slots] = old[slots(old)];
        return table;
    }
}
