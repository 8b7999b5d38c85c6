package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts the links of each actor or target, and knows which are hubs before and after the running step. */
final class HubSizes {
    /** Those whose links the running step has touched. */
    final Worklist touched = new Worklist();

    private final int hubSize;
    private final NameNumbers names;
    private int[] sizeBefore = IntArrays.EMPTY_ARRAY;
    private int[] sizeOf = IntArrays.EMPTY_ARRAY;

    HubSizes(int hubSize, NameNumbers names) {
        this.hubSize = hubSize;
        this.names = names;
    }

    void add(int number, int links) {
        sizeBefore = IntArrays.grow(sizeBefore, number + 1);
        sizeOf = IntArrays.grow(sizeOf, number + 1);
        sizeOf[number] += links;
        touched.add(number);
    }

    boolean wasHub(int number) {
        return sizeBefore[number] > hubSize;
    }

    boolean isHub(int number) {
        return sizeOf[number] > hubSize;
    }

    /** Reports the hubs that have changed, and forgets the names that have no link left. */
    void endStep(RuleListener listener) {
        for (int i = 0; i < touched.size(); i++) {
            int number = touched.get(i);
            if (sizeOf[number] != sizeBefore[number] && (wasHub(number) || isHub(number))) {
                listener.hubChanged(names.name(number), isHub(number) ? sizeOf[number] : 0);
            }
            sizeBefore[number] = sizeOf[number];
            if (sizeOf[number] == 0) {
                names.forget(number);
            }
        }
        touched.clear();
    }

    List<Hub> hubs() {
        return IntStream.range(0, sizeOf.length)
                .filter(this::isHub)
                .mapToObj(number -> new Hub(names.name(number), sizeOf[number]))
                .sorted(Hub.LARGEST_FIRST)
                .toList();
    }
}
