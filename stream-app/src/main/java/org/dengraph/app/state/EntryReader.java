package org.dengraph.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.dengraph.model.window.LookAhead;
import org.dengraph.model.window.NameTable;
import org.dengraph.model.window.PairCounts;

/** Walks through what an {@link EntryWriter} wrote, without copying names. */
public final class EntryReader {
    private final byte[] bytes;
    private final Decoder in;

    private long stepMillis;
    private long origin;
    private String graph = "";
    private int sourceFrom;
    private int sourceTo;
    private int targetFrom;
    private int targetTo;
    private long amount;

    public EntryReader(byte[] entries) {
        bytes = entries;
        in = new Decoder(entries, EntryWriter.LAYOUT);
    }

    /** Moves to the next entry, if there is one. */
    public boolean next() {
        if (!in.hasMore()) {
            return false;
        }
        stepMillis += in.signed();
        origin += in.signed();
        int graphFrom = in.skipSized();
        if (graphFrom < in.position()) {
            graph = new String(bytes, graphFrom, in.position() - graphFrom, UTF_8);
        }
        sourceFrom = in.skipSized();
        sourceTo = in.position();
        targetFrom = in.skipSized();
        targetTo = in.position();
        amount = in.unsigned();
        return true;
    }

    public long stepMillis() {
        return stepMillis;
    }

    public long origin() {
        return origin;
    }

    public String graph() {
        return graph;
    }

    public long amount() {
        return amount;
    }

    public byte[] source() {
        return Arrays.copyOfRange(bytes, sourceFrom, sourceTo);
    }

    public byte[] target() {
        return Arrays.copyOfRange(bytes, targetFrom, targetTo);
    }

    public int sourceIn(NameTable names) {
        return names.numberOf(bytes, sourceFrom, sourceTo);
    }

    public int targetIn(NameTable names) {
        return names.numberOf(bytes, targetFrom, targetTo);
    }

    /** Has what counting this entry needs read ahead. */
    public void announce(LookAhead lookAhead, NameTable names, PairCounts counts) {
        lookAhead.add(
                names,
                counts,
                NameTable.hash(bytes, sourceFrom, sourceTo),
                NameTable.hash(bytes, targetFrom, targetTo));
    }

    /** The count task that owns the pair, in either direction. Stored state depends on it: it is part of the format. */
    public int pairPartition(int partitions) {
        long hash = hash(sourceFrom, sourceTo) + hash(targetFrom, targetTo) + graph.hashCode();
        return (int) Long.remainderUnsigned(HashCommon.murmurHash3(hash), partitions);
    }

    void copyNames(Encoder out) {
        out.sized(bytes, sourceFrom, sourceTo).sized(bytes, targetFrom, targetTo);
    }

    private long hash(int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = hash * 257 + bytes[i];
        }
        return HashCommon.murmurHash3(hash);
    }
}
