package org.dengraph.app.topology.runtime;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The input records of one poll and partition, packed into one. What Kafka Streams spends on a record, with the store
 * update that each needs because a commit may follow it, is several times the cost of decoding it. A bundle never leaves
 * the process.
 */
public final class Bundle {
    @FunctionalInterface
    public interface Sink {
        /** The timestamp is negative if the record has none. */
        void accept(byte @Nullable [] key, byte @Nullable [] value, long timestampMillis, long offset);
    }

    private static final int FIXED_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;

    private Bundle() {}

    /**
     * The bundle has the offset of its first record, which is what Kafka Streams commits while the bundle waits in its
     * buffer. Once the buffer is empty it commits the consumer's position.
     */
    public static ConsumerRecord<byte[], byte[]> of(List<ConsumerRecord<byte[], byte[]>> records) {
        int size = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            size += FIXED_BYTES + length(record.key()) + length(record.value());
        }
        ByteBuffer bundle = ByteBuffer.allocate(size);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            put(bundle, record.key());
            put(bundle, record.value());
            bundle.putLong(record.timestamp()).putLong(record.offset());
        }
        ConsumerRecord<byte[], byte[]> first = records.get(0);
        return new ConsumerRecord<>(first.topic(), first.partition(), first.offset(), new byte[0], bundle.array());
    }

    public static void read(byte[] bytes, Sink sink) {
        for (ByteBuffer bundle = ByteBuffer.wrap(bytes); bundle.hasRemaining(); ) {
            sink.accept(get(bundle), get(bundle), bundle.getLong(), bundle.getLong());
        }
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
