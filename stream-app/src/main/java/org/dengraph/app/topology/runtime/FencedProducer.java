package org.dengraph.app.topology.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Makes every transaction prove that its instance is still in the group.
 *
 * <p>Kafka checks that only when a transaction commits offsets. A task that has just started can publish from its stores
 * before it has read a record, and so without any. If its process froze just then and lost the task to another, it
 * would publish the same changes a second time on waking.
 *
 * <p>A transaction that has written nothing and moves no offset is left out, so that a service at rest writes nothing.
 */
public final class FencedProducer extends KafkaProducer<byte[], byte[]> {
    private final Map<TopicPartition, OffsetAndMetadata> token;
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> offered = Map.of();
    private boolean hasWritten;

    /** {@code unread} is a partition that the group does not consume. Its end is committed, so that monitors show no lag. */
    public FencedProducer(Map<String, Object> config, TopicPartition unread, long endOffset) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        token = Map.of(unread, new OffsetAndMetadata(endOffset));
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        hasWritten = true;
        return super.send(record, callback);
    }

    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        Map<TopicPartition, OffsetAndMetadata> all = new HashMap<>(offsets);
        if (offsets.isEmpty() || committed.isEmpty()) {
            all.putAll(token);
        }
        if (hasWritten || !committed.entrySet().containsAll(all.entrySet())) {
            super.sendOffsetsToTransaction(all, group);
            offered = all;
        }
    }

    @Override
    public void commitTransaction() {
        super.commitTransaction();
        committed.putAll(offered);
        offered = Map.of();
        hasWritten = false;
    }

    @Override
    public void abortTransaction() {
        committed.clear();
        offered = Map.of();
        super.abortTransaction();
    }
}
