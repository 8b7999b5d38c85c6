package org.dengraph.app.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads the committed records of all partitions of a topic, outside any consumer group. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration SILENCE_PATIENCE = Duration.ofSeconds(60);

    private final String topic;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> endOf;

    /** Starts at most {@code backlog} offsets before each partition's end. A missing topic has no partitions. */
    public TopicReader(KafkaConnection connection, String topic, long backlog) {
        this.topic = topic;
        consumer = connection.consumer(Map.of("fetch.max.wait.ms", (int) POLL.toMillis()));
        try {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            endOf = consumer.endOffsets(partitions);
            consumer.beginningOffsets(partitions)
                    .forEach((partition, beginning) ->
                            consumer.seek(partition, Math.max(beginning, endOf.getOrDefault(partition, 0L) - backlog)));
        } catch (KafkaException e) {
            close();
            throw KafkaErrors.explain(e, "read the topic " + topic);
        }
    }

    public boolean topicExists() {
        return !endOf.isEmpty();
    }

    /** What has come within a moment. */
    public ConsumerRecords<byte[], byte[]> poll() {
        try {
            return consumer.poll(POLL);
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, "read the topic " + topic);
        }
    }

    /** Whether all that the topic held at the start has been read. */
    public boolean isAtEnd() {
        return endOf.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    /** Reads at least all that the topic held at the start. */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> action) {
        long heardNanos = System.nanoTime();
        while (!isAtEnd()) {
            ConsumerRecords<byte[], byte[]> records = poll();
            records.forEach(action);
            if (!records.isEmpty()) {
                heardNanos = System.nanoTime();
            } else if (System.nanoTime() - heardNanos > SILENCE_PATIENCE.toNanos()) {
                throw KafkaErrors.explain(new TimeoutException(), "read the topic " + topic);
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
