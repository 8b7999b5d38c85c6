package org.dengraph.app.schema;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.EventReader;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.FieldPath;
import org.dengraph.app.event.JsonTrees;
import org.dengraph.app.event.Reason;
import org.dengraph.app.event.RecordTree;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the records of an input topic. Confluent's framing is a zero byte, a schema id in four bytes, and the payload;
 * JSON never starts with a zero byte, so both can share a topic. Threads may share a decoder.
 */
public final class TopicDecoder {
    private static final int FRAME_BYTES = 5;

    private final EventDecoder json;
    private final EventReader reader;
    private final @Nullable SchemaCache schemas;
    private final boolean readsKey;
    private final boolean readsHeaders;

    public TopicDecoder(EventFormat format, @Nullable SchemaCache schemas) {
        json = new EventDecoder(format);
        reader = new EventReader(format, null);
        this.schemas = schemas;
        readsKey = format.paths().stream().anyMatch(FieldPath::readsKey);
        readsHeaders = format.paths().stream().anyMatch(FieldPath::readsHeader);
    }

    public boolean readsHeaders() {
        return readsHeaders;
    }

    /** Says whether a record's schemas are at hand, and asks for those that are not. It never waits. */
    public boolean prepare(ConsumerRecord<byte[], byte[]> record) {
        return schemas == null || (prepare(record.value()) && (!readsKey || prepare(record.key())));
    }

    /** Takes a record that has been prepared. It never throws, whatever the bytes. */
    public Decoded decode(InputRecord record) {
        byte[] value = record.value();
        if (value == null) {
            return Decoded.Skipped.TOMBSTONE;
        }
        if (!isFramed(value)) {
            return json.decode(value, 0, value.length, new KafkaEnvelope(record));
        }
        try {
            return reader.read(tree(record));
        } catch (BadEventException e) {
            return e.rejection();
        }
    }

    /** All values of a prepared record, or a {@link BadEventException}. */
    public RecordTree tree(InputRecord record) {
        byte[] value = record.value();
        Map<String, Object> fields = new LinkedHashMap<>();
        if (value != null) {
            if (!(unpack(value, true) instanceof Map<?, ?> found)) {
                throw new BadEventException(Reason.MALFORMED, "the value is a single one, not a record with fields");
            }
            found.forEach((name, field) -> fields.put((String) name, field));
        }
        return new RecordTree(fields, new KafkaEnvelope(record));
    }

    private boolean prepare(byte @Nullable [] bytes) {
        return bytes == null || !isFramed(bytes) || requireNonNull(schemas).prepare(schemaId(bytes));
    }

    private boolean isFramed(byte[] bytes) {
        return schemas != null && bytes.length >= FRAME_BYTES && bytes[0] == 0;
    }

    private static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    private @Nullable Object unpack(byte[] bytes, boolean nested) {
        if (bytes.length > EventRules.MAX_RECORD_BYTES) {
            throw new BadEventException(Reason.LIMIT, Decoded.Rejection.TOO_LONG.sentence());
        }
        if (!isFramed(bytes)) {
            return nested
                    ? JsonTrees.object(bytes, 0, bytes.length, field -> true)
                    : EventRules.utf8(bytes, 0, bytes.length);
        }
        SchemaCache.PayloadReader payloads = requireNonNull(schemas).reader(schemaId(bytes));
        try {
            return payloads.read(bytes, FRAME_BYTES);
        } catch (BadEventException e) {
            throw e;
        } catch (IOException | RuntimeException broken) {
            throw new BadEventException(
                    Reason.MALFORMED, "the bytes do not fit their schema, which has the id " + schemaId(bytes));
        }
    }

    private final class KafkaEnvelope implements RecordTree.Envelope {
        private final InputRecord record;

        KafkaEnvelope(InputRecord record) {
            this.record = record;
        }

        @Override
        public long timestampMillis() {
            return record.timestampMillis();
        }

        @Override
        public @Nullable Object key(boolean nested) {
            return record.key() == null ? null : unpack(record.key(), nested);
        }

        /** Of several headers with one name the last counts, as in Kafka's clients. */
        @Override
        public @Nullable String header(String name) {
            byte[] value = null;
            for (Header header : record.headers()) {
                value = header.key().equals(name) ? header.value() : value;
            }
            return value == null ? null : EventRules.utf8(value, 0, value.length);
        }
    }
}
