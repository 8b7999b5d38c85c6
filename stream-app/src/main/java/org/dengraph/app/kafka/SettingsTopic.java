package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.FailureException;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a service has recorded. The topic has one partition and its first record wins, so instances that
 * start at once agree without a lock: each appends its proposal and reads back. Later records with the winner's id
 * bring its intake up to date.
 */
public final class SettingsTopic {
    private static final byte[] RESET_KEY = "reset".getBytes(UTF_8);

    private final KafkaConnection connection;
    private final String topic;
    private @Nullable RecordedSettings current;
    private boolean resetBegun;

    /** Reads what the service of this name has recorded. */
    public SettingsTopic(KafkaConnection connection, String name) {
        this.connection = connection;
        topic = Topics.named(name).settings();
        read();
    }

    /** Null before the service's first start. */
    public @Nullable RecordedSettings current() {
        return current;
    }

    /** Whether a reset has started and not finished. */
    boolean resetBegun() {
        return resetBegun;
    }

    NewTopic definition(TopicAdmin admin) {
        return admin.topic(topic, 1, List.of(Map.of("cleanup.policy", "compact")));
    }

    /** Appends settings, and returns those that hold afterwards. */
    RecordedSettings propose(RecordedSettings settings) {
        // No two records share a key, so compaction keeps them all and retention never applies.
        append(UUID.randomUUID().toString().getBytes(UTF_8), settings);
        read();
        if (current == null) {
            throw new FailureException("the topic " + topic + " lost the record just written to it; try again");
        }
        return current;
    }

    void markReset() {
        if (current != null) {
            append(RESET_KEY, current);
        }
    }

    private void append(byte[] key, RecordedSettings settings) {
        try (var producer = connection.producer(Map.of("acks", "all"))) {
            KafkaErrors.await(
                    producer.send(new ProducerRecord<>(topic, 0, key, settings.toJson())),
                    "write to the topic " + topic);
        }
    }

    private void read() {
        current = null;
        try (TopicReader reader = new TopicReader(connection, topic, Long.MAX_VALUE)) {
            reader.readToEnd(this::take);
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        try {
            RecordedSettings settings = RecordedSettings.parse(record.value());
            if (current == null || current.id().equals(settings.id())) {
                current = settings;
            }
            resetBegun |= Arrays.equals(record.key(), RESET_KEY);
        } catch (IllegalArgumentException e) {
            throw new FailureException(
                    "cannot use record " + record.offset() + " of the topic " + topic + ": " + e.getMessage(), e);
        }
    }
}
