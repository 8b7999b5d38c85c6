package org.dengraph.app.snapshot.protocol;

import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/**
 * One record of a snapshot on its way from a count task to a coordinator.
 *
 * <p>Each count task holds some of every graph's pairs. For a snapshot it sends each coordinator a <em>part</em>: its
 * pairs of that coordinator's graphs. A part can be larger than a Kafka record, so it is cut into chunks that are
 * numbered from 0. A task that restarts in the middle of a part sends it again from chunk 0, and the reader then drops
 * the chunks that it had.
 *
 * @param span the snapshot times for which the part holds
 * @param entries a list written by {@link org.dengraph.app.state.EntryWriter}, with one entry for each direction of a
 *     pair that has interactions. A skipped part has only one entry for each graph, without actors.
 */
public record Chunk(int countPartition, Span span, int number, Kind kind, byte[] entries) implements SnapshotMessage {
    static final int TAG = 'C';

    /** The ordinals are stored, so new kinds go at the end. */
    public enum Kind {
        MORE,
        LAST,
        /** The last chunk of a part that the count task has left out. */
        SKIPPED
    }

    static Chunk read(Decoder in) {
        return new Chunk(
                (int) in.unsigned(),
                new Span(in.signed(), in.signed(), in.unsigned()),
                (int) in.unsigned(),
                Kind.values()[in.tag()],
                in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 64)
                .tag(TAG)
                .unsigned(countPartition)
                .signed(span.fromMillis())
                .signed(span.throughMillis())
                .unsigned(span.everyMillis())
                .unsigned(number)
                .tag(kind.ordinal())
                .sized(entries)
                .toBytes();
    }
}
