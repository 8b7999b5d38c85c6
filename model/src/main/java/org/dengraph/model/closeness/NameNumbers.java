package org.dengraph.model.closeness;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/** Gives names small numbers to index arrays with, and reuses the numbers of names that are forgotten. */
final class NameNumbers {
    static final int UNKNOWN = -1;

    /** Not an open hash table: this one stays fast when names are chosen to collide. */
    private final Map<String, Integer> numberOf = new HashMap<>(2);

    private final List<@Nullable String> nameOf = new ArrayList<>(0);
    private final IntArrayList freeNumbers = new IntArrayList(0);

    /** A name's number. An unknown name gets one if {@code adds}, and is {@link #UNKNOWN} otherwise. */
    int number(String name, boolean adds) {
        Integer known = numberOf.get(name);
        if (known != null) {
            return known;
        }
        if (!adds) {
            return UNKNOWN;
        }
        if (freeNumbers.isEmpty()) {
            freeNumbers.add(nameOf.size());
            nameOf.add(null);
        }
        int number = freeNumbers.popInt();
        nameOf.set(number, name);
        numberOf.put(name, number);
        return number;
    }

    String name(int number) {
        return requireNonNull(nameOf.get(number));
    }

    /** The names of some numbers, in code point order. */
    List<String> sortedNames(IntArrayList numbers) {
        return numbers.intStream().mapToObj(this::name).sorted(Names.ORDER).toList();
    }

    boolean isLower(int number, int other) {
        return Names.compare(name(number), name(other)) < 0;
    }

    /** All numbers are below this one. */
    int limit() {
        return nameOf.size();
    }

    /** Frees a number. Doing it twice changes nothing. */
    void forget(int number) {
        String name = nameOf.set(number, null);
        if (name != null) {
            numberOf.remove(name);
            freeNumbers.add(number);
        }
    }
}
