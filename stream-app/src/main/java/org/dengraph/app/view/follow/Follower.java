package org.dengraph.app.view.follow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.FailureException;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.ReadSnapshots;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the three topics of the view in rounds, from where the store has them. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** After a longer absence, a deletion in the changelog may have been missed. */
    private static final long MAX_ABSENCE_MILLIS = StoreNames.DELETE_RETENTION.toMillis() / 2;

    private static final long NOTE_PRESENCE_MILLIS = Duration.ofMinutes(10).toMillis();

    private final Consumer<byte[], byte[]> consumer;
    private final Topics topics;
    private final Updater updater;
    private final Map<TopicPartition, ChangelogBuffer> backlogOf = new HashMap<>();
    private final Map<TopicPartition, Long> storedOffsetOf = new HashMap<>();
    private final Map<TopicPartition, Long> endAtStartOf = new HashMap<>();
    private boolean changesWereDeleted;
    private boolean caughtUp;
    private final long historyMillis;

    /** When the changelog ended at offsets that have all been read since. */
    private long presentMillis;

    /** Where the changelog ended at {@link #askedMillis}, until that has been read. */
    private Map<TopicPartition, Long> awaitedEndOf = Map.of();

    private long askedMillis;

    /** Tests replace it. */
    LongSupplier wallClock = System::currentTimeMillis;

    /** The offsets before which queries see everything. */
    private volatile Map<TopicPartition, Long> publishedOffsetOf = Map.of();

    /** The store is too old to be brought up to date. */
    public static final class StaleException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public Follower(Consumer<byte[], byte[]> consumer, Topics topics, ViewStore store, long historyMillis) {
        this.historyMillis = historyMillis;
        this.consumer = consumer;
        this.topics = topics;
        updater = new Updater(store, historyMillis);
    }

    public void start(ViewReader stored) {
        List<TopicPartition> changelog = partitions(StoreNames.graphChangelog(topics.name()));
        List<TopicPartition> changes = partitions(topics.changes());
        List<TopicPartition> outputs = new ArrayList<>(changes);
        outputs.addAll(partitions(topics.denseSubgraphs()));
        changelog.forEach(partition -> backlogOf.put(partition, new ChangelogBuffer()));
        // In this order, the changes of every head before the changelog's end lie before their own topic's end.
        endAtStartOf.putAll(consumer.endOffsets(changelog));
        endAtStartOf.putAll(consumer.endOffsets(outputs));
        presentMillis = stored.number(Table.OFFSET.key(), System.currentTimeMillis());
        Map<TopicPartition, Long> startOf = new HashMap<>();
        consumer.beginningOffsets(endAtStartOf.keySet()).forEach((partition, beginning) -> {
            long offset = stored.number(offsetKey(partition), 0);
            long end = endAtStartOf.getOrDefault(partition, 0L);
            long start = offset == 0 && changes.contains(partition)
                    ? HistoryStart.find(consumer, partition, beginning, end, historyMillis)
                    : Math.max(offset, beginning);
            changesWereDeleted |= changes.contains(partition) && start > offset;
            storedOffsetOf.put(partition, offset);
            startOf.put(partition, start);
        });
        consumer.assign(endAtStartOf.keySet());
        startOf.forEach(consumer::seek);
        requirePresence();
        updater.note(Table.OFFSET.key(), presentMillis);
    }

    /** Reads and stores what has come, publishes it once the view has caught up, and returns the number of records. */
    public int round(ReadSnapshots snapshots) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(caughtUp ? POLL : Duration.ofMillis(20));
        requirePresence();
        records.forEach(this::read);
        updater.write();
        boolean catchesUp = !caughtUp && hasReached(endAtStartOf);
        caughtUp |= catchesUp;
        updater.assumeMissingChangesAreLost(catchesUp && changesWereDeleted);
        backlogOf.values().forEach(backlog -> backlog.take(updater::isReachable).forEach(updater::entry));
        notePositions();
        var unsettledGraphs = updater.settle();
        if (caughtUp) {
            snapshots.publish(unsettledGraphs);
            publishedOffsetOf = Map.copyOf(storedOffsetOf);
        }
        return records.count();
    }

    /** Whether queries see all that lies before these offsets. Any thread may ask. */
    public boolean hasRead(Map<TopicPartition, Long> endOf) {
        Map<TopicPartition, Long> published = publishedOffsetOf;
        return endOf.entrySet().stream().allMatch(end -> published.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    @Override
    public void close() {
        updater.close();
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        ChangelogBuffer backlog = backlogOf.get(new TopicPartition(record.topic(), record.partition()));
        if (backlog != null) {
            GraphLayout.Entry entry = GraphLayout.read(record.key(), record.value());
            boolean isEnd = entry instanceof GraphLayout.Forgotten;
            backlog.add(record.offset(), isEnd ? new GraphLayout.Head(entry.graph(), 0, GraphState.NEVER, 0) : entry);
            return;
        }
        try {
            if (record.topic().equals(topics.changes())) {
                updater.change(record.value());
            } else {
                updater.denseSubgraph(record.value(), record.offset());
            }
        } catch (IllegalArgumentException e) {
            LOG.warn(
                    "The API skips offset {} of {}-{}, which the service did not write: {}",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    e.getMessage());
        }
    }

    private void notePositions() {
        storedOffsetOf.replaceAll((partition, stored) -> {
            long position = consumer.position(partition);
            ChangelogBuffer backlog = backlogOf.get(partition);
            long offset = backlog == null ? position : backlog.resumeOffset(position);
            if (offset != stored) {
                updater.note(offsetKey(partition), offset);
            }
            return offset;
        });
        if (awaitedEndOf.isEmpty() && System.currentTimeMillis() - presentMillis > NOTE_PRESENCE_MILLIS) {
            askedMillis = System.currentTimeMillis();
            awaitedEndOf = consumer.endOffsets(backlogOf.keySet());
        }
        if (!awaitedEndOf.isEmpty() && hasReached(awaitedEndOf)) {
            presentMillis = askedMillis;
            awaitedEndOf = Map.of();
            updater.note(Table.OFFSET.key(), presentMillis);
        }
    }

    /** A process that was stopped, frozen or cut off for long may have missed deletions, unless nothing was written. */
    private void requirePresence() {
        long nowMillis = wallClock.getAsLong();
        if (nowMillis - presentMillis > MAX_ABSENCE_MILLIS) {
            consumer.endOffsets(backlogOf.keySet()).forEach((partition, end) -> {
                long offset = storedOffsetOf.getOrDefault(partition, 0L);
                if (offset > 0 && offset < end) {
                    throw new StaleException();
                }
            });
            presentMillis = nowMillis;
            awaitedEndOf = Map.of();
        }
    }

    private List<TopicPartition> partitions(String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new FailureException("the topic " + topic + " is missing");
        }
        return partitions;
    }

    private boolean hasReached(Map<TopicPartition, Long> endOf) {
        return endOf.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    private static Key offsetKey(TopicPartition partition) {
        return Table.OFFSET.key().name(partition.topic()).number(partition.partition());
    }
}
