package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The ties of one actor that do not fit on its list, as a binary heap with the strongest first: the higher grade, then
 * the lower name. Changing one of a million takes at most 40 comparisons, and a few on average.
 */
final class UnlistedTies {
    private final NameNumbers names;
    /** The grade in the high half and the other actor in the low half. */
    private final LongArrayList heap = new LongArrayList(2);

    private final Int2IntOpenHashMap positionOf = new Int2IntOpenHashMap(2);

    UnlistedTies(NameNumbers names) {
        this.names = names;
        positionOf.defaultReturnValue(-1);
    }

    /** The order in which an actor lists its ties. */
    static boolean isStronger(NameNumbers names, int other, int grade, int rival, int rivalGrade) {
        return grade == rivalGrade ? names.isLower(other, rival) : grade > rivalGrade;
    }

    boolean isEmpty() {
        return heap.isEmpty();
    }

    int strongest() {
        return (int) heap.getLong(0);
    }

    /** 0 if the tie is not here. */
    int grade(int other) {
        int at = positionOf.get(other);
        return at < 0 ? 0 : (int) (heap.getLong(at) >> 32);
    }

    /** Adds or changes a tie. A grade of 0 removes it. */
    void set(int other, int grade) {
        int at = positionOf.get(other);
        if (grade > 0) {
            long tie = ChangedPairs.key(grade, other);
            if (at < 0) {
                at = heap.size();
                heap.add(tie);
            }
            settle(tie, at);
        } else if (at >= 0) {
            positionOf.remove(other);
            long last = heap.popLong();
            if (at < heap.size()) {
                settle(last, at);
            }
            if (heap.size() < heap.elements().length / 4) {
                heap.trim(2 * heap.size());
            }
        }
    }

    /** Puts a tie into a vacant position, and moves it up or down to where it belongs. */
    private void settle(long tie, int vacant) {
        int at = vacant;
        while (at > 0 && precedes(tie, heap.getLong((at - 1) / 2))) {
            place(heap.getLong((at - 1) / 2), at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
            if (child + 1 < heap.size() && precedes(heap.getLong(child + 1), heap.getLong(child))) {
                child++;
            }
            if (!precedes(heap.getLong(child), tie)) {
                break;
            }
            place(heap.getLong(child), at);
            at = child;
        }
        place(tie, at);
    }

    private void place(long tie, int at) {
        heap.set(at, tie);
        positionOf.put((int) tie, at);
    }

    private boolean precedes(long tie, long rival) {
        return isStronger(names, (int) tie, (int) (tie >> 32), (int) rival, (int) (rival >> 32));
    }
}
