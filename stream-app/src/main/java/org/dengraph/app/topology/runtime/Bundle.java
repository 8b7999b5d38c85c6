package org.dengraph.app.topology.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.dengraph.app.schema.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * The input records of one poll and partition, packed into one. What Kafka Streams spends on a record, with the store
 * update that each needs because a commit may follow it, is several times the cost of decoding it. A bundle never leaves
 * the process.
 */
public final class Bundle {

    private static final int FIXED_BYTES = 2 * Long.BYTES + 3 * Integer.BYTES;

    private static final Header[] NO_HEADERS = {};

    private Bundle() {}

    /**
     * The bundle has the offset of its first record, which is what Kafka Streams commits while the bundle waits in its
     * buffer. Once the buffer is empty it commits the consumer's position.
     */
    public static ConsumerRecord<byte[], byte[]> of(List<ConsumerRecord<byte[], byte[]>> records, boolean withHeaders) {
        int size = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            size += FIXED_BYTES + length(record.key()) + length(record.value());
            for (Header header : headers(record, withHeaders)) {
                size += 2 * Integer.BYTES + header.key().getBytes(UTF_8).length + length(header.value());
            }
        }
        ByteBuffer bundle = ByteBuffer.allocate(size);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            put(bundle, record.key());
            put(bundle, record.value());
            Header[] headers = headers(record, withHeaders);
            bundle.putInt(headers.length);
            for (Header header : headers) {
                put(bundle, header.key().getBytes(UTF_8));
                put(bundle, header.value());
            }
            bundle.putLong(record.timestamp()).putLong(record.offset());
        }
        ConsumerRecord<byte[], byte[]> first = records.get(0);
        return new ConsumerRecord<>(first.topic(), first.partition(), first.offset(), new byte[0], bundle.array());
    }

    public static void read(byte[] bytes, Consumer<InputRecord> sink) {
        for (ByteBuffer bundle = ByteBuffer.wrap(bytes); bundle.hasRemaining(); ) {
            sink.accept(
                    new InputRecord(get(bundle), get(bundle), getHeaders(bundle), bundle.getLong(), bundle.getLong()));
        }
    }

    private static Header[] headers(ConsumerRecord<byte[], byte[]> record, boolean wanted) {
        return wanted ? record.headers().toArray() : NO_HEADERS;
    }

    private static List<Header> getHeaders(ByteBuffer bundle) {
        int count = bundle.getInt();
        List<Header> headers = count == 0 ? List.of() : new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            headers.add(new RecordHeader(new String(requireNonNull(get(bundle)), UTF_8), get(bundle)));
        }
        return headers;
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static void put(ByteBuffer bundle, byte @Nullable [] bytes) {
        if (bytes == null) {
            bundle.putInt(-1);
        } else {
            bundle.putInt(bytes.length).put(bytes);
        }
    }

    private static byte @Nullable [] get(ByteBuffer bundle) {
        int length = bundle.getInt();
        if (length < 0) {
            return null;
        }
        byte[] bytes = new byte[length];
        bundle.get(bytes);
        return bytes;
    }
}
