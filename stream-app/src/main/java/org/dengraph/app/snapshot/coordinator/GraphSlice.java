package org.dengraph.app.snapshot.coordinator;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.dengraph.app.state.EntryReader;

/** Where one graph's entries lie in a partition of the snapshots topic. */
public final class GraphSlice {
    /** Of the chunks. */
    final LongArrayList offsets = new LongArrayList(1);

    long links;
    /** A sum over the links, so the same in any order. The ledger stores it: it is part of the format. */
    long fingerprint;

    public void add(long offset, EntryReader entry) {
        if (offsets.isEmpty() || offsets.topLong() != offset) {
            offsets.add(offset);
        }
        links++;
        fingerprint += hash(hash(HashCommon.murmurHash3(entry.amount()), entry.source()), entry.target());
    }

    void add(GraphSlice other) {
        offsets.addAll(other.offsets);
        links += other.links;
        fingerprint += other.fingerprint;
    }

    /** FNV-1a, and a final mix that also keeps one text apart from the next. */
    static long hash(long seed, byte[] text) {
        long hash = seed;
        for (byte next : text) {
            hash = (hash ^ (next & 0xFF)) * 0x100000001B3L;
        }
        return HashCommon.murmurHash3(hash + text.length);
    }
}
