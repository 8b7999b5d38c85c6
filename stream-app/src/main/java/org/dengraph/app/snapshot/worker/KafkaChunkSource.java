package org.dengraph.app.snapshot.worker;

import it.unimi.dsi.fastutil.longs.LongList;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.snapshot.protocol.JobRequest;

/** The snapshots topic on a real cluster. */
public final class KafkaChunkSource implements ChunkSource, AutoCloseable {
    /** A seek throws away what has been fetched. */
    private static final int LEAST_GAP_TO_SEEK = 32;

    private final String topic;
    private final KafkaConsumer<byte[], byte[]> consumer;

    public KafkaChunkSource(KafkaConnection connection, String topic) {
        this.topic = topic;
        consumer = connection.consumer(
                Map.of("fetch.max.wait.ms", 1, "max.poll.records", 8, "auto.offset.reset", "earliest"));
    }

    @Override
    public synchronized void read(JobRequest request, Runnable checkpoint, Consumer<byte[]> values) {
        TopicPartition partition = new TopicPartition(topic, request.partition());
        LongList offsets = request.offsets();
        consumer.assign(List.of(partition));
        consumer.seek(partition, offsets.getLong(0));
        for (int next = 0; next < offsets.size(); ) {
            checkpoint.run();
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                if (next < offsets.size() && record.offset() == offsets.getLong(next)) {
                    values.accept(record.value());
                    next++;
                }
            }
            long gap = next < offsets.size() ? offsets.getLong(next) - consumer.position(partition) : 0;
            if (gap < 0) {
                return;
            }
            if (gap >= LEAST_GAP_TO_SEEK) {
                consumer.seek(partition, offsets.getLong(next));
            }
        }
    }

    @Override
    public synchronized void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
