package org.dengraph.app.event;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Decodes records in JSON. It never throws, whatever the bytes, and threads may share it. */
public final class EventDecoder {
    /** Stands for the timestamp of a record that has none. */
    public static final long NO_TIMESTAMP = -1;

    private final EventReader reader;
    private final @Nullable PlainEvent plain;

    public EventDecoder(EventFormat format) {
        reader = new EventReader(format, null);
        plain = format.isFlat() ? new PlainEvent(format, text -> reader.millis(text, "time")) : null;
    }

    /** A decoder for files, with their reading of times, which may throw {@link BadEventException}. */
    public EventDecoder(EventFormat format, ToLongFunction<String> fileTimes) {
        reader = new EventReader(format, fileTimes);
        plain = null;
    }

    /** Decodes a record's value. An event without a time takes the record's timestamp, unless that is negative. */
    public Decoded decode(byte @Nullable [] value, long recordTimestampMillis) {
        return value == null ? Decoded.Skipped.TOMBSTONE : decode(value, 0, value.length, () -> recordTimestampMillis);
    }

    /** Decodes the record in a range of bytes. */
    public Decoded decode(byte[] bytes, int from, int to, RecordTree.Envelope envelope) {
        if (to - from > EventRules.MAX_RECORD_BYTES) {
            return Decoded.Rejection.TOO_LONG;
        }
        Decoded.Event event = plain == null ? null : plain.read(bytes, from, to);
        return event != null ? event : parse(bytes, from, to, envelope);
    }

    Decoded parse(byte[] bytes, int from, int to, RecordTree.Envelope envelope) {
        try {
            return reader.read(new RecordTree(JsonTrees.object(bytes, from, to, reader::needs), envelope));
        } catch (BadEventException e) {
            return e.rejection();
        }
    }
}
