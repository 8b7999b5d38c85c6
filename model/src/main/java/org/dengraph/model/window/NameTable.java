package org.dengraph.model.window;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Numbers actors by their UTF-8 names for as long as something refers to them, and then reuses the numbers. */
public final class NameTable {
    /** Keeps chosen names from colliding. No number and no result depends on it. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** A name's hash in the high half and its number plus one in the low half; 0 is a free slot. */
    private long[] slots = new long[4];

    private byte[] @Nullable [] nameOf = new byte[4][];
    private int[] referencesTo = new int[4];
    private final IntArrayList freeNumbers = new IntArrayList();
    private final IntArrayList unreferenced = new IntArrayList();
    private int size;
    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** Returns the number of the name in a range of bytes. A new name is kept only if someone calls {@link #retain}. */
    public int numberOf(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int at = hash & (slots.length - 1);
        for (; slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
            if ((int) (slots[at] >> 32) == hash) {
                byte[] name = name((int) slots[at] - 1);
                if (Arrays.equals(name, 0, name.length, bytes, from, to)) {
                    return (int) slots[at] - 1;
                }
            }
        }
        int actor = freeNumbers.isEmpty() ? size : freeNumbers.popInt();
        if (actor == nameOf.length) {
            nameOf = Arrays.copyOf(nameOf, actor + actor / 2);
            referencesTo = Arrays.copyOf(referencesTo, nameOf.length);
        }
        nameOf[actor] = Arrays.copyOfRange(bytes, from, to);
        slots[at] = (long) hash << 32 | (actor + 1);
        if (++size > slots.length - slots.length / 4) {
            grow();
        }
        return actor;
    }

    /** An actor's name. The caller leaves the bytes as they are. */
    public byte[] name(int actor) {
        return requireNonNull(nameOf[actor]);
    }

    /** The number of actors. */
    public int size() {
        return size;
    }

    /** Keeps an actor's number until a matching {@link #release}. */
    public void retain(int actor) {
        referencesTo[actor]++;
    }

    /** The number stays valid until the flips of the step have been drained. */
    public void release(int actor) {
        if (--referencesTo[actor] == 0) {
            unreferenced.add(actor);
        }
    }

    void prefetchSlot(int hash) {
        prefetched += slots[hash & (slots.length - 1)];
    }

    /**
     * Compares hashes only, so it may return another name's number, or 0 if no name has the hash. Callers use it just to
     * warm the cache.
     */
    int likelyNumber(int hash) {
        int at = hash & (slots.length - 1);
        while (slots[at] != 0 && (int) (slots[at] >> 32) != hash) {
            at = (at + 1) & (slots.length - 1);
        }
        return Math.max(0, (int) slots[at] - 1);
    }

    void prefetchName(int actor) {
        byte[] name = nameOf[actor];
        prefetched += referencesTo[actor] + (name == null ? 0 : name.length);
    }

    void forgetUnreferenced() {
        while (!unreferenced.isEmpty()) {
            int actor = unreferenced.popInt();
            if (referencesTo[actor] == 0 && nameOf[actor] != null) {
                forget(actor);
            }
        }
    }

    private void forget(int actor) {
        int mask = slots.length - 1;
        int gap = hash(name(actor), 0, name(actor).length) & mask;
        while ((int) slots[gap] != actor + 1) {
            gap = (gap + 1) & mask;
        }
        for (int at = (gap + 1) & mask; slots[at] != 0; at = (at + 1) & mask) {
            if (((at - (int) (slots[at] >> 32)) & mask) >= ((at - gap) & mask)) {
                slots[gap] = slots[at];
                gap = at;
            }
        }
        slots[gap] = 0;
        nameOf[actor] = null;
        freeNumbers.add(actor);
        size--;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long slot : old) {
            if (slot != 0) {
                int at = (int) (slot >> 32) & (slots.length - 1);
                while (slots[at] != 0) {
                    at = (at + 1) & (slots.length - 1);
                }
                slots[at] = slot;
            }
        }
    }

    /** Hashes a name with this process's seed, so the result must never be stored or sent. */
    public static int hash(byte[] bytes, int from, int to) {
        long hash = SEED;
        for (int i = from; i < to; i++) {
            hash = Long.rotateLeft((hash ^ bytes[i]) * ODD_MULTIPLIER, 29);
        }
        return (int) HashCommon.murmurHash3(hash);
    }
}
