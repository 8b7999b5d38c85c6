package org.dengraph.app.topology;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.topology.runtime.InputLog;
import org.jspecify.annotations.Nullable;

/** Reads records of the input topic again, for the tasks that reject them. No call waits longer than a moment. */
final class OriginalFetcher implements AutoCloseable {
    private static final Duration MOMENT = Duration.ofMillis(20);
    private static final Map<String, Object> SMALL_FETCHES = Map.of(
            "fetch.max.wait.ms",
            1,
            "max.partition.fetch.bytes",
            128 << 10,
            "max.poll.records",
            5000,
            "auto.offset.reset",
            "none");

    /** Late records tend to come together, and several tasks ask in turn. */
    private static final long MAX_KEPT_BYTES = 16 << 20;

    private static final InputLog.Original GONE = new InputLog.Original(null, null);

    /** All that a partition holds from one offset up to another. */
    private record Stretch(int partition, long from, long to, Map<Long, InputLog.Original> records, long bytes) {}

    private final KafkaConnection connection;
    private final String topic;
    private final Deque<Stretch> fetched = new ArrayDeque<>();
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    /** The fetch that is under way. Whoever asks next finishes it, so that tasks cannot void each other's requests. */
    private @Nullable TopicPartition wanted;

    private long wantedOffset;

    OriginalFetcher(KafkaConnection connection, String topic) {
        this.connection = connection;
        this.topic = topic;
    }

    synchronized InputLog.@Nullable Original get(int partition, long offset) {
        InputLog.Original known = lookUp(partition, offset);
        if (known != null) {
            return known;
        }
        consumer = consumer == null ? connection.consumer(SMALL_FETCHES) : consumer;
        if (wanted == null) {
            wanted = new TopicPartition(topic, partition);
            wantedOffset = offset;
            consumer.assign(List.of(wanted));
            consumer.seek(wanted, offset);
        }
        try {
            poll(consumer, wanted);
        } catch (TimeoutException noAnswerYet) {
            return null;
        }
        return lookUp(partition, offset);
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private InputLog.@Nullable Original lookUp(int partition, long offset) {
        for (Stretch stretch : fetched) {
            if (stretch.partition() == partition && stretch.from() <= offset && offset < stretch.to()) {
                return stretch.records().getOrDefault(offset, GONE);
            }
        }
        return null;
    }

    private void poll(KafkaConsumer<byte[], byte[]> reader, TopicPartition partition) {
        Map<Long, InputLog.Original> records = new HashMap<>();
        long bytes = 1000;
        long to;
        try {
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(MOMENT)) {
                records.put(record.offset(), new InputLog.Original(record.key(), record.value()));
                bytes += 100L + record.serializedKeySize() + record.serializedValueSize();
            }
            to = reader.position(partition, MOMENT);
        } catch (OffsetOutOfRangeException deleted) {
            to = Math.max(
                    wantedOffset + 1,
                    reader.beginningOffsets(List.of(partition), Duration.ofSeconds(1))
                            .getOrDefault(partition, 0L));
        }
        if (to > wantedOffset) {
            while (fetched.stream().mapToLong(Stretch::bytes).sum() > MAX_KEPT_BYTES) {
                fetched.removeLast();
            }
            fetched.addFirst(new Stretch(partition.partition(), wantedOffset, to, records, bytes));
            wanted = null;
        }
    }
}
