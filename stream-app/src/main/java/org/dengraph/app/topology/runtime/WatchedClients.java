package org.dengraph.app.topology.runtime;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.dengraph.app.kafka.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Kafka Streams' usual clients, except that its consumers hand over the input topic in {@link Bundle}s and tell how far
 * they are in it. The last record's offset does not tell: a partition can end in transaction markers or aborted records,
 * or have been emptied by retention.
 */
public final class WatchedClients implements KafkaClientSupplier {
    /**
     * @param deliveredOffset of the last record handed to Kafka Streams, or -1
     * @param position where the consumer reads on
     */
    public record Reading(long deliveredOffset, long position) {}

    private static final long BACKLOG_RECORDS = 50_000;
    private static final long BACKLOG_MEMORY_NANOS = Duration.ofMillis(500).toNanos();

    private final String inputTopic;
    private final TopicPartition fencePartition;
    private final Map<Integer, Reading> readingOf = new ConcurrentHashMap<>();

    private volatile long backloggedUntilNanos = System.nanoTime();

    public WatchedClients(Topics topics) {
        inputTopic = topics.interactions();
        fencePartition = new TopicPartition(topics.settings(), 0);
    }

    public boolean isBacklogged() {
        return System.nanoTime() - backloggedUntilNanos < 0;
    }

    public @Nullable Reading reading(int partition) {
        return readingOf.get(partition);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new WatchedConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new FencedProducer(config, fencePartition);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    private final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
        private final Map<TopicPartition, Long> deliveredOffsetOf = new HashMap<>();

        WatchedConsumer(Map<String, Object> config) {
            super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
            Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> recordsOf = new HashMap<>();
            for (TopicPartition partition : assignment()) {
                List<ConsumerRecord<byte[], byte[]>> polled = records.records(partition);
                boolean isInput = partition.topic().equals(inputTopic);
                if (isInput) {
                    watch(partition, polled);
                }
                if (!polled.isEmpty()) {
                    recordsOf.put(partition, isInput ? List.of(Bundle.of(polled)) : polled);
                }
            }
            return new ConsumerRecords<>(recordsOf, records.nextOffsets());
        }

        private void watch(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
            if (!records.isEmpty()) {
                deliveredOffsetOf.put(partition, records.get(records.size() - 1).offset());
            }
            try {
                long position = position(partition, Duration.ZERO);
                if (currentLag(partition).orElse(0) > BACKLOG_RECORDS) {
                    backloggedUntilNanos = System.nanoTime() + BACKLOG_MEMORY_NANOS;
                }
                readingOf.put(
                        partition.partition(), new Reading(deliveredOffsetOf.getOrDefault(partition, -1L), position));
            } catch (TimeoutException positionNotKnownYet) {
                readingOf.remove(partition.partition());
            }
        }
    }
}
