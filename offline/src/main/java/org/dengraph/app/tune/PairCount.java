package org.dengraph.app.tune;

import java.util.HashMap;
import java.util.Map;

/** Counts the pairs of items that have the same key, as items come and go. */
final class PairCount<K> {
    private final Map<K, Integer> itemsOfKey = new HashMap<>();
    private long items;
    private long pairs;

    void add(K key) {
        pairs += itemsOfKey.merge(key, 1, Integer::sum) - 1;
        items++;
    }

    void remove(K key) {
        Integer left = itemsOfKey.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1);
        pairs -= left == null ? 0 : left;
        items--;
    }

    long pairs() {
        return pairs;
    }

    /** All pairs of items, whatever their keys. */
    long possiblePairs() {
        return items * (items - 1) / 2;
    }
}
