package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;

/** The pairs of numbers that one step has touched, each once and with a value. The order within a pair matters. */
final class ChangedPairs {
    private static final int LEAST_KEPT = 16;
    private static final int MOST_KEPT = 1 << 15;

    @FunctionalInterface
    interface Visitor {
        void visit(int first, int second, int value);
    }

    private final Long2IntLinkedOpenHashMap valueOf = new Long2IntLinkedOpenHashMap(0);

    static long key(int first, int second) {
        return (long) first << 32 | second;
    }

    void put(int first, int second, int value) {
        valueOf.put(key(first, second), value);
    }

    void putIfAbsent(int first, int second, int value) {
        valueOf.putIfAbsent(key(first, second), value);
    }

    boolean contains(int first, int second) {
        return valueOf.containsKey(key(first, second));
    }

    /** Says whether the pair was there. */
    boolean remove(int first, int second) {
        int size = valueOf.size();
        valueOf.remove(key(first, second));
        return valueOf.size() < size;
    }

    void forEach(Visitor visitor) {
        if (!valueOf.isEmpty()) {
            for (Long2IntMap.Entry pair : Long2IntMaps.fastIterable(valueOf)) {
                visitor.visit((int) (pair.getLongKey() >> 32), (int) pair.getLongKey(), pair.getIntValue());
            }
        }
    }

    /** Keeps room for a step like this one, but gives back what a very large one took. */
    void clear() {
        int size = valueOf.size();
        valueOf.clear();
        valueOf.trim(Math.max(LEAST_KEPT, 2 * Math.min(size, MOST_KEPT)));
    }
}
