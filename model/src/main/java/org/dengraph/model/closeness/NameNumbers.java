package org.dengraph.model.closeness;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/** Gives names small numbers to index arrays with, and reuses the numbers of names that are forgotten. */
final class NameNumbers {
    static final int UNKNOWN = -1;

    /** Keeps chosen names from crowding a part of the table. No number and no result depends on it. */
    private static final int SEED = ThreadLocalRandom.current().nextInt();

    /** Holds one name for each hash. */
    private final Int2IntOpenHashMap numberOfHash = new Int2IntOpenHashMap(0);

    /** Holds the names whose hash was taken. This kind of map stays fast when names are chosen to collide. */
    private final Map<String, Integer> numberOfColliding = new HashMap<>(2);

    /** An array, because a list would read each name to check its type, which is a cache miss. */
    private @Nullable String[] nameOf = {};

    private int limit;
    private final IntArrayList freeNumbers = new IntArrayList(0);

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private int prefetched;

    NameNumbers() {
        numberOfHash.defaultReturnValue(UNKNOWN);
    }

    /** Brings what {@link #number} needs for some names into the cache, with a short loop for each kind of miss. */
    void prefetch(List<String> names) {
        int[] found = new int[names.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = hash(names.get(i));
        }
        for (int i = 0; i < found.length; i++) {
            found[i] = numberOfHash.get(found[i]);
        }
        for (int number : found) {
            prefetched += number == UNKNOWN ? 0 : name(number).length();
        }
    }

    /** A name's number. An unknown name gets one if {@code adds}, and is {@link #UNKNOWN} otherwise. */
    int number(String name, boolean adds) {
        int holder = numberOfHash.get(hash(name));
        int known = holder != UNKNOWN && name.equals(nameOf[holder])
                ? holder
                : numberOfColliding.getOrDefault(name, UNKNOWN);
        if (known != UNKNOWN || !adds) {
            return known;
        }
        int number = freeNumbers.isEmpty() ? limit++ : freeNumbers.popInt();
        nameOf = ObjectArrays.grow(nameOf, limit);
        nameOf[number] = name;
        if (holder == UNKNOWN) {
            numberOfHash.put(hash(name), number);
        } else {
            numberOfColliding.put(name, number);
        }
        return number;
    }

    String name(int number) {
        return requireNonNull(nameOf[number]);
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
        return limit;
    }

    /** Frees a number. Doing it twice changes nothing. */
    void forget(int number) {
        String name = nameOf[number];
        if (name != null) {
            nameOf[number] = null;
            if (numberOfColliding.remove(name) == null) {
                numberOfHash.remove(hash(name));
            }
            freeNumbers.add(number);
        }
    }

    private static int hash(String name) {
        return HashCommon.murmurHash3(name.hashCode() ^ SEED);
    }
}
