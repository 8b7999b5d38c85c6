package org.dengraph.app.snapshot.coordinator;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.dengraph.app.state.EntryReader;

/** Where one graph's entries lie in a partition of the snapshots topic. */
public final class GraphSlice {
    /** The offsets of the chunks that hold some of the graph's links. */
    final LongArrayList offsets = new LongArrayList(1);

    long links;
    /** The sum of the links' hashes, which does not depend on their sequence. The ledger stores it, so it must not change. */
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

    /** FNV-1a, then a mix with the length, so that "ab" followed by "c" differs from "a" followed by "bc". */
    static long hash(long seed, byte[] text) {
        long hash = seed;
        for (byte next : text) {
            hash = (hash ^ (next & 0xFF)) * 0x100000001B3L;
        }
        return HashCommon.murmurHash3(hash + text.length);
    }
}
