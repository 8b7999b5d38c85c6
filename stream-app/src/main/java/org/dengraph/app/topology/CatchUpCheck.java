package org.dengraph.app.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.topology.runtime.TaskProgress;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a service, on however many instances, has published all that follows from what its input holds. It
 * follows the events: each stage must have finished with all that the stage before had written by then.
 */
public final class CatchUpCheck implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(40);

    /** A partition ends in markers of transactions, which a task need not have passed. More than these are not looked at. */
    private static final int MAX_MARKERS = 1000;

    private final KafkaConnection connection;
    private final TopicAdmin admin;
    private final String group;
    private final String changesTopic;
    private final List<String> stageInputs;
    private final List<String> outputs;
    private @Nullable KafkaConsumer<byte[], byte[]> reader;

    public CatchUpCheck(KafkaConnection connection, Topics topics) {
        this.connection = connection;
        admin = new TopicAdmin(connection);
        group = topics.name();
        changesTopic = topics.changes();
        outputs = List.of(topics.changes(), topics.memberships(), topics.rejected());
        stageInputs = List.of(
                topics.interactions(),
                StoreNames.repartition(group, StoreNames.BY_PAIR),
                StoreNames.repartition(group, StoreNames.BY_GRAPH));
    }

    /** Waits until the input of this moment has been worked off, and returns false if {@code givesUp} says so first. */
    public synchronized boolean await(BooleanSupplier givesUp) {
        for (String topic : stageInputs) {
            Map<TopicPartition, Long> endOf = admin.endOffsets(topic);
            while (endOf.isEmpty() || !haveFinished(endOf)) {
                if (givesUp.getAsBoolean()) {
                    return false;
                }
                LockSupport.parkNanos(RETRY.toNanos());
                endOf = endOf.isEmpty() ? admin.endOffsets(topic) : endOf;
            }
        }
        // A transaction's marker reaches each partition by itself, so the output can show later than the group's
        // offsets.
        for (String topic : outputs) {
            Map<TopicPartition, Long> endOf = admin.endOffsets(topic);
            while (admin.stableEndOffsets(topic).entrySet().stream()
                    .anyMatch(stable -> stable.getValue() < endOf.getOrDefault(stable.getKey(), 0L))) {
                if (givesUp.getAsBoolean()) {
                    return false;
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
        return true;
    }

    /** The ends of the topics from which the API learns of communities. */
    public Map<TopicPartition, Long> publishedEnds() {
        Map<TopicPartition, Long> endOf = admin.endOffsets(StoreNames.graphChangelog(group));
        endOf.putAll(admin.endOffsets(changesTopic));
        return endOf;
    }

    @Override
    public void close() {
        admin.close();
        synchronized (this) {
            if (reader != null) {
                reader.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
    }

    private boolean haveFinished(Map<TopicPartition, Long> endOf) {
        Map<TopicPartition, OffsetAndMetadata> committedOf = admin.committedOffsets(group);
        return endOf.entrySet().stream().allMatch(end -> {
            OffsetAndMetadata committed = committedOf.get(end.getKey());
            return (committed == null || TaskProgress.of(committed).hasFinished(end.getValue()))
                    && holdsNoRecord(end.getKey(), committed == null ? -1 : committed.offset(), end.getValue());
        });
    }

    /** {@code from} is -1 for the partition's start. */
    private boolean holdsNoRecord(TopicPartition partition, long from, long to) {
        if (from >= to || to == 0) {
            return true;
        }
        if (from >= 0 && to - from > MAX_MARKERS) {
            return false;
        }
        reader = reader == null
                ? connection.consumer(
                        Map.of("fetch.max.wait.ms", 1, "max.partition.fetch.bytes", 16 << 10, "max.poll.records", 1))
                : reader;
        reader.assign(List.of(partition));
        reader.seek(partition, Math.max(0, from));
        try {
            for (int polls = 0; polls < 25; polls++) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(polls < 10 ? 2 : 50))) {
                    return record.offset() >= to;
                }
                if (reader.position(partition, Duration.ofSeconds(1)) >= to) {
                    return true;
                }
            }
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, "read the topic " + partition.topic());
        }
        return false;
    }
}
