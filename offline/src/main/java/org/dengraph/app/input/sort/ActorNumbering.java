package org.dengraph.app.input.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dengraph.app.event.EventRules;

/**
 * Numbers the actors of one batch. It is keyed by a name's bytes as written, so that each spelling is decoded, checked
 * and normalised once, and a later look-up makes no string. A spelling of up to seven bytes is its own key.
 */
public final class ActorNumbering {
    private static final int MAX_INLINE_BYTES = 7;
    private static final int BYTES_PER_NAME = 64;

    private final boolean ignoreCase;
    private final List<String> nameOfId = new ArrayList<>();

    /** Two entries to a slot: the key, 0 if the slot is free, and the id with the spelling's place in the high half. */
    private long[] slots = new long[1 << 10];

    private int usedSlots;
    private byte[] spellings = new byte[1 << 10];
    private int spellingBytes;
    private long nameBytes;

    ActorNumbering(boolean ignoreCase) {
        this.ignoreCase = ignoreCase;
    }

    /** The field is for the message about a bad name. */
    public int idOf(byte[] bytes, int from, int to, String field) {
        long key = keyOf(bytes, from, to);
        int id = find(key, bytes, from, to);
        if (id < 0) {
            id = idOf(EventRules.utf8(bytes, from, to), field);
            if (to - from <= EventRules.MAX_NAME_BYTES && find(key, bytes, from, to) < 0) {
                insert(key, bytes, from, to, id);
            }
        }
        return id;
    }

    public int idOf(String text, String field) {
        String name = EventRules.name(ignoreCase ? text.toLowerCase(Locale.ROOT) : text, field);
        byte[] bytes = name.getBytes(UTF_8);
        long key = keyOf(bytes, 0, bytes.length);
        int id = find(key, bytes, 0, bytes.length);
        if (id < 0) {
            id = nameOfId.size();
            nameOfId.add(name);
            nameBytes += BYTES_PER_NAME + 2L * name.length();
            insert(key, bytes, 0, bytes.length, id);
        }
        return id;
    }

    String nameOf(int id) {
        return nameOfId.get(id);
    }

    /** Roughly, with room for the tables to double. */
    long heapBytes() {
        return nameBytes + 2L * (spellings.length + 8L * slots.length);
    }

    List<String> names() {
        return nameOfId;
    }

    /** Whether an actor has exactly this name. */
    boolean contains(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        int id = find(keyOf(bytes, 0, bytes.length), bytes, 0, bytes.length);
        return id >= 0 && nameOf(id).equals(name);
    }

    /** Positive for a spelling that it holds whole; negative for a hash, with the length in its low bits. */
    private static long keyOf(byte[] bytes, int from, int to) {
        long key = 1;
        if (to - from <= MAX_INLINE_BYTES) {
            for (int at = from; at < to; at++) {
                key = key << 8 | (bytes[at] & 0xff);
            }
            return key;
        }
        for (int at = from; at < to; at++) {
            key = (key + bytes[at]) * 0x9e3779b97f4a7c15L;
        }
        return Long.MIN_VALUE | (key & -1L << 21) | (to - from);
    }

    private int firstSlot(long key) {
        return (int) HashCommon.murmurHash3(key) << 1 & (slots.length - 1);
    }

    private int find(long key, byte[] bytes, int from, int to) {
        for (int slot = firstSlot(key); slots[slot] != 0; slot = (slot + 2) & (slots.length - 1)) {
            if (slots[slot] == key) {
                int place = (int) (slots[slot + 1] >>> 32);
                if (key > 0 || Arrays.equals(spellings, place, place + to - from, bytes, from, to)) {
                    return (int) slots[slot + 1];
                }
            }
        }
        return -1;
    }

    private void insert(long key, byte[] bytes, int from, int to, int id) {
        put(key, (long) spellingBytes << 32 | id);
        if (key < 0) {
            if (spellingBytes + to - from > spellings.length) {
                spellings = Arrays.copyOf(spellings, 2 * spellings.length);
            }
            System.arraycopy(bytes, from, spellings, spellingBytes, to - from);
            spellingBytes += to - from;
        }
        if (++usedSlots > slots.length / 3) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (int slot = 0; slot < old.length; slot += 2) {
                if (old[slot] != 0) {
                    put(old[slot], old[slot + 1]);
                }
            }
        }
    }

    private void put(long key, long value) {
        int slot = firstSlot(key);
        while (slots[slot] != 0) {
            slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = key;
        slots[slot + 1] = value;
    }
}
