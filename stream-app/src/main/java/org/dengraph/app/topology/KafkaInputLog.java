package org.dengraph.app.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.DisconnectException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.topology.clock.EndProbe;
import org.dengraph.app.topology.clock.InputTailReader;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.WatchedClients;
import org.jspecify.annotations.Nullable;

/** The input topic on a real cluster. */
final class KafkaInputLog implements InputLog, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Map<String, Object> SMALL_FETCHES =
            Map.of("fetch.max.wait.ms", 1, "max.partition.fetch.bytes", 128 << 10, "max.poll.records", 5000);

    private final KafkaConnection connection;
    private final String topic;
    private final WatchedClients clients;
    private final EndProbe probe;
    private final InputTailReader horizon;
    /** The records last fetched from each partition, by offset. Late records tend to come together. */
    private final Map<Integer, TreeMap<Long, Original>> fetchedFrom = new HashMap<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    KafkaInputLog(
            KafkaConnection connection, String topic, WatchedClients clients, EndProbe probe, InputTailReader horizon) {
        this.connection = connection;
        this.topic = topic;
        this.clients = clients;
        this.probe = probe;
        this.horizon = horizon;
    }

    @Override
    public @Nullable FullyRead fullyRead(int partition, long offset) {
        EndProbe.End end = probe.end(partition);
        WatchedClients.Reading reading = clients.reading(partition);
        return end == null || reading == null || reading.position() < end.offset() || offset < reading.deliveredOffset()
                ? null
                : new FullyRead(end.askedMillis(), end.reachableFromMillis());
    }

    @Override
    public synchronized @Nullable Original original(int partition, long offset) {
        TreeMap<Long, Original> fetched = fetchedFrom.computeIfAbsent(partition, unused -> new TreeMap<>());
        if (!fetched.containsKey(offset)) {
            fetched.clear();
            fetch(new TopicPartition(topic, partition), offset)
                    .forEach(record -> fetched.put(record.offset(), new Original(record.key(), record.value())));
        }
        return fetched.get(offset);
    }

    @Override
    public boolean isBacklogged() {
        return clients.isBacklogged();
    }

    @Override
    public long horizonMillis(long sealedMillis) {
        return horizon.millis(sealedMillis);
    }

    @Override
    public synchronized void close() {
        horizon.close();
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private List<ConsumerRecord<byte[], byte[]>> fetch(TopicPartition partition, long offset) {
        if (consumer == null) {
            consumer = connection.consumer(SMALL_FETCHES);
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadlineNanos) {
            List<ConsumerRecord<byte[], byte[]>> records =
                    consumer.poll(Duration.ofMillis(100)).records(partition);
            if (!records.isEmpty() || consumer.position(partition, PATIENCE) != offset) {
                return records;
            }
        }
        throw new KafkaException(new DisconnectException("no answer for offset " + offset + " of " + partition));
    }
}
