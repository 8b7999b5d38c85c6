package org.dengraph.app.topology.runtime;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.dengraph.app.FailureException;

/**
 * The consumer of a stream thread. It packs the input into {@link Bundle}s, and holds a record back until its schema has
 * come, so that no task ever waits for the registry. It never moves in silence: where Kafka would reset a position that
 * is out of range, it says what was lost.
 */
final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {

    private static final Duration POLL_AT_REST = Duration.ofMillis(400);

    private final WatchedClients clients;
    private final String inputTopic;
    private final Map<TopicPartition, Long> deliveredOffsetOf = new HashMap<>();

    /** The first record of each partition whose schema is being fetched. */
    private final Map<TopicPartition, ConsumerRecord<byte[], byte[]>> waitingOf = new HashMap<>();

    WatchedConsumer(Map<String, Object> config, WatchedClients clients) {
        super(withoutReset(config), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.clients = clients;
        inputTopic = clients.settings.topics().interactions();
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        boolean rests =
                !timeout.isZero() && waitingOf.isEmpty() && clients.stats.isResting(clients.settings.partitions());
        ConsumerRecords<byte[], byte[]> records = pollUnlessWaiting(rests ? POLL_AT_REST : timeout);
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> recordsOf = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> nextOffsets = new HashMap<>(records.nextOffsets());
        for (TopicPartition partition : assignment()) {
            List<ConsumerRecord<byte[], byte[]>> polled = records.records(partition);
            boolean isInput = partition.topic().equals(inputTopic);
            if (isInput) {
                polled = upToMissingSchema(partition, polled, nextOffsets);
                watch(partition, polled);
            }
            if (!polled.isEmpty()) {
                recordsOf.put(partition, isInput ? List.of(Bundle.of(polled, clients.decoder.readsHeaders())) : polled);
                clients.stats.noteActivity();
            }
        }
        return new ConsumerRecords<>(recordsOf, nextOffsets);
    }

    @Override
    public long position(TopicPartition partition) {
        try {
            return super.position(partition);
        } catch (InvalidOffsetException e) {
            mendPositions(e);
            return super.position(partition);
        }
    }

    @Override
    public long position(TopicPartition partition, Duration timeout) {
        try {
            return super.position(partition, timeout);
        } catch (InvalidOffsetException e) {
            mendPositions(e);
            return super.position(partition, timeout);
        }
    }

    /** Kafka Streams pauses partitions for reasons of its own, so ours are paused only for the length of the call. */
    private ConsumerRecords<byte[], byte[]> pollUnlessWaiting(Duration timeout) {
        Set<TopicPartition> held = new HashSet<>();
        if (!waitingOf.isEmpty()) {
            waitingOf.keySet().retainAll(assignment());
            waitingOf.values().removeIf(clients.decoder::prepare);
            held.addAll(waitingOf.keySet());
            held.removeAll(paused());
            pause(held);
        }
        try {
            return super.poll(timeout);
        } catch (InvalidOffsetException e) {
            mendPositions(e);
        } finally {
            if (!held.isEmpty()) {
                held.retainAll(assignment());
                resume(held);
            }
        }
        return ConsumerRecords.empty();
    }

    private List<ConsumerRecord<byte[], byte[]>> upToMissingSchema(
            TopicPartition partition,
            List<ConsumerRecord<byte[], byte[]>> polled,
            Map<TopicPartition, OffsetAndMetadata> nextOffsets) {
        int ready = polled.size();
        for (int i = 0; i < polled.size(); i++) {
            // The later ones are prepared too, so that all their schemas are asked for at once.
            ready = clients.decoder.prepare(polled.get(i)) ? ready : Math.min(ready, i);
        }
        if (ready < polled.size()) {
            ConsumerRecord<byte[], byte[]> waiting = polled.get(ready);
            waitingOf.put(partition, waiting);
            seek(partition, waiting.offset());
            nextOffsets.put(partition, new OffsetAndMetadata(waiting.offset()));
        }
        return polled.subList(0, ready);
    }

    /** Any call may be the one that learns of a lost position. If it let that pass, Kafka would say it again only after 30 s. */
    private void mendPositions(InvalidOffsetException cause) {
        if (cause instanceof OffsetOutOfRangeException outOfRange) {
            outOfRange
                    .offsetOutOfRangePartitions()
                    .forEach((partition, offset) -> moveIntoRange(partition, offset, outOfRange));
        } else {
            seekToBeginning(cause.partitions());
        }
    }

    private void moveIntoRange(TopicPartition partition, long offset, OffsetOutOfRangeException cause) {
        if (!partition.topic().equals(inputTopic)) {
            throw new FailureException(
                    "the internal topic " + partition.topic() + " has lost records around offset " + offset
                            + ", so results would be wrong; run 'dengraph reset' to recompute from the input topic",
                    cause);
        }
        long start = beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        if (start > offset) {
            clients.stats.warnings.warn(
                    "Partition {} of {} has deleted up to {} records that the service had not read; results lack them while they are in the window. Give the topic a longer retention.",
                    partition.partition(),
                    inputTopic,
                    start - offset);
            seek(partition, start);
            return;
        }
        clients.stats.warnings.warn(
                "Partition {} of {} has lost records before offset {} that the service had read, as after a power cut or an unclean election. They still count. Of the records that take their offsets, those with a later timestamp are read; 'dengraph reset' recomputes from what the topic holds.",
                partition.partition(),
                inputTopic,
                offset);
        OffsetAndMetadata divergent = cause instanceof LogTruncationException truncation
                ? truncation.divergentOffsets().get(partition)
                : null;
        deliveredOffsetOf.remove(partition);
        seek(partition, divergent == null ? start : Math.max(start, divergent.offset()));
    }

    private void watch(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
        if (!records.isEmpty()) {
            deliveredOffsetOf.put(partition, records.get(records.size() - 1).offset());
        }
        try {
            long position = position(partition, Duration.ZERO);
            long lag = currentLag(partition).orElse(0);
            clients.readingOf.put(
                    partition.partition(),
                    new WatchedClients.Reading(deliveredOffsetOf.getOrDefault(partition, -1L), position, lag));
        } catch (TimeoutException positionNotKnownYet) {
            clients.readingOf.remove(partition.partition());
        }
    }

    private static Map<String, Object> withoutReset(Map<String, Object> config) {
        Map<String, Object> changed = new HashMap<>(config);
        changed.put("auto.offset.reset", "none");
        return changed;
    }
}
