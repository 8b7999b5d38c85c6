package org.dengraph.app.snapshot.protocol;

import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/**
 * Some of a part: the pairs that one count task held throughout a span, of the graphs of one partition. A task that
 * starts again in mid-part sends it again from number 0, so only the chunks since the last 0 count.
 *
 * @param entries an {@link org.dengraph.app.state.EntryWriter}'s list, with an entry for each direction that has
 *     interactions; of a skipped part, one without names for each graph
 */
public record Chunk(int countPartition, Span span, int number, Kind kind, byte[] entries) implements SnapshotMessage {
    static final int TAG = 'C';

    /** The order is part of the format. */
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
