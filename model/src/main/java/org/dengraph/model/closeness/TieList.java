package org.dengraph.model.closeness;

import java.util.Arrays;

/**
 * The layout of the ties that one actor lists, in one bare array: their number, then for each the other actor and the
 * tie's <em>state</em>. A state holds the grade, whether the two are contacts, whether they are close, and how many
 * contacts they have in common. The ties are in no particular order.
 */
final class TieList {
    static final int[] EMPTY = {0};

    static final int GRADE = 0x7F;
    static final int CONTACTS = 0x80;
    static final int CLOSE = 0x100;
    private static final int COMMON_SHIFT = 9;

    private TieList() {}

    static int size(int[] list) {
        return list[0];
    }

    static int other(int[] list, int index) {
        return list[1 + 2 * index];
    }

    static int state(int[] list, int index) {
        return list[2 + 2 * index];
    }

    static void setState(int[] list, int index, int state) {
        list[2 + 2 * index] = state;
    }

    static int grade(int[] list, int index) {
        return state(list, index) & GRADE;
    }

    static boolean isContact(int[] list, int index) {
        return (state(list, index) & CONTACTS) != 0;
    }

    static int common(int[] list, int index) {
        return state(list, index) >> COMMON_SHIFT;
    }

    static void setCommon(int[] list, int index, int common) {
        setState(list, index, (state(list, index) & (GRADE | CONTACTS | CLOSE)) | common << COMMON_SHIFT);
    }

    /** -1 if the other actor is not listed. */
    static int indexOf(int[] list, int other) {
        for (int index = 0; index < size(list); index++) {
            if (other(list, index) == other) {
                return index;
            }
        }
        return -1;
    }

    /** Returns the list with one more tie at its end, in the same array if that has room. */
    static int[] with(int[] list, int other, int state) {
        int size = size(list);
        int[] longer = 1 + 2 * size < list.length ? list : Arrays.copyOf(list, 1 + 2 * (size + 1 + size / 2));
        longer[0] = size + 1;
        longer[1 + 2 * size] = other;
        setState(longer, size, state);
        return longer;
    }

    /** Returns the list without one tie, in the same array unless that would be mostly empty. */
    static int[] without(int[] list, int index) {
        int size = --list[0];
        System.arraycopy(list, 1 + 2 * size, list, 1 + 2 * index, 2);
        return size == 0 ? EMPTY : 8 * size < list.length - 1 ? Arrays.copyOf(list, 1 + 4 * size) : list;
    }
}
