package org.dengraph.app.topology.runtime;

import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Makes every transaction prove that its instance is still in the group.
 *
 * <p>Kafka checks that only when a transaction commits offsets. A task that has just started can publish from its stores
 * before it has read a record, and so without any. If its process froze just then and lost the task to another, it
 * would publish the same changes a second time on waking.
 */
public final class FencedProducer extends KafkaProducer<byte[], byte[]> {
    private final Map<TopicPartition, OffsetAndMetadata> token;

    /** {@code unread} is a partition that the group does not consume, so that its offset means nothing. */
    public FencedProducer(Map<String, Object> config, TopicPartition unread) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        token = Map.of(unread, new OffsetAndMetadata(0));
    }

    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        super.sendOffsetsToTransaction(offsets.isEmpty() ? token : offsets, group);
    }
}
