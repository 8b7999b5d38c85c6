package org.dengraph.app.snapshot;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RoundRobinAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings.Shape;
import org.dengraph.app.snapshot.coordinator.Coordinator;
import org.dengraph.app.snapshot.coordinator.Ledger;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.snapshot.protocol.TransactionRecords;
import org.dengraph.app.snapshot.worker.JobRequestQueue;

/**
 * An instance's membership of the analysis group, which lasts until one of its Kafka clients fails. Each turn reads the
 * snapshots and jobs topics, and commits all that results in one transaction. Kafka refuses that transaction if another
 * instance has taken a partition over in the meantime.
 */
final class AnalysisSession implements ConsumerRebalanceListener, AutoCloseable {
    private static final Duration BUSY_POLL = Duration.ofMillis(10);
    private static final Duration IDLE_POLL = Duration.ofMillis(500);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(2);

    /** {@code endOffset} is where the partition ended when the coordinator took it over. */
    private record Owned(Coordinator coordinator, long endOffset) {}

    private final Shape shape;
    private final AnalysisSettings settings;
    private final AnalysisTopics topics;
    private final AnalysisAdmin admin;
    private final JobRequestQueue requests;
    private final TransactionRecords transaction;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Map<TopicPartition, Owned> ownedOf = new HashMap<>();
    private final Map<TopicPartition, Long> committedOf = new HashMap<>();
    private boolean assigned;
    private boolean tookOver;

    AnalysisSession(
            KafkaConnection connection,
            Shape shape,
            AnalysisSettings settings,
            AnalysisAdmin admin,
            JobRequestQueue requests,
            String instanceId) {
        this.shape = shape;
        this.settings = settings;
        this.admin = admin;
        this.requests = requests;
        topics = new AnalysisTopics(shape.topics().name());
        transaction = new TransactionRecords(shape.topics());
        consumer = connection.consumer(consumerSettings(connection, topics.group()));
        try {
            producer = connection.producer(producerSettings(connection, topics.group() + "-" + instanceId));
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    void join() {
        producer.initTransactions();
        consumer.subscribe(List.of(topics.snapshots(), topics.jobs()), this);
    }

    /** Polls and commits once, and says whether the instance has its partitions. */
    boolean turn() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(requests.isBusy() ? BUSY_POLL : IDLE_POLL);
        if (!assigned) {
            return false;
        }
        if (!tookOver) {
            takeOver();
        }
        for (TopicPartition partition : records.partitions()) {
            Owned owned = ownedOf.get(partition);
            for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                if (owned != null) {
                    owned.coordinator().accept(record.offset(), SnapshotMessage.read(record.value()));
                } else {
                    requests.add(partition, record.offset(), JobRequest.read(record.value()));
                }
            }
        }
        Map<TopicPartition, Long> offsets = new HashMap<>();
        requests.advance(transaction, offsets);
        ownedOf.forEach((partition, owned) -> {
            long position = consumer.position(partition);
            if (position >= owned.endOffset()) {
                owned.coordinator().advance(System.currentTimeMillis());
            }
            offsets.put(partition, Math.min(position, owned.coordinator().firstOffset()));
        });
        commit(transaction.take(), offsets);
        return true;
    }

    /** The most snapshots that wait in any of this instance's partitions. */
    int backlog() {
        return ownedOf.values().stream()
                .mapToInt(owned -> owned.coordinator().backlog())
                .max()
                .orElse(0);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        assigned = false;
    }

    /** Another instance may already have done the running job, so it is cancelled. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        assigned = false;
        requests.reset();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        assigned = true;
        tookOver = false;
    }

    @Override
    public void close() {
        try {
            producer.close(CLOSE_PATIENCE);
        } finally {
            consumer.close(CloseOptions.timeout(CLOSE_PATIENCE));
        }
    }

    private void takeOver() {
        int generation = consumer.groupMetadata().generationId();
        requests.reassigned(consumer.assignment(), generation);
        ownedOf.clear();
        committedOf.clear();
        Map<Integer, Ledger> ledgerOf = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            if (partition.topic().equals(topics.snapshots())) {
                // This waits for the previous owner's last transaction to end, after which the ledger is final.
                consumer.position(partition);
                int number = partition.partition();
                ledgerOf.put(number, new Ledger((key, value) -> transaction.writeLedger(number, key, value)));
            }
        }
        admin.readLedgers(ledgerOf);
        Coordinator.Deployment deployment =
                new Coordinator.Deployment(settings, shape.partitions(), admin.instances(), generation);
        admin.endOffsets(topics.snapshots(), ledgerOf.keySet()).forEach((partition, endOffset) -> {
            Ledger ledger = requireNonNull(ledgerOf.get(partition.partition()));
            ownedOf.put(
                    partition,
                    new Owned(new Coordinator(partition.partition(), deployment, ledger, transaction), endOffset));
        });
        tookOver = true;
    }

    /**
     * Sends the offsets of all owned partitions along, even those that have not moved. Kafka checks that this instance
     * is still in the group only when a transaction commits offsets.
     */
    private void commit(List<ProducerRecord<byte[], byte[]>> records, Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, Long> moved = new HashMap<>(offsets);
        moved.entrySet().removeIf(offset -> offset.getValue().equals(committedOf.getOrDefault(offset.getKey(), 0L)));
        if (records.isEmpty() && moved.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        offsets.forEach((partition, offset) -> commits.put(partition, new OffsetAndMetadata(offset)));
        producer.beginTransaction();
        records.forEach(this::send);
        producer.sendOffsetsToTransaction(commits, consumer.groupMetadata());
        producer.commitTransaction();
        committedOf.putAll(moved);
        admin.deleteBefore(moved);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that fails makes the commit fail.
    private void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record);
    }

    private static Map<String, Object> consumerSettings(KafkaConnection connection, String group) {
        Map<String, Object> config =
                connection.unlessSet("consumer.", Map.of("session.timeout.ms", 8000, "heartbeat.interval.ms", 1500));
        config.put("group.id", group);
        config.put("auto.offset.reset", "earliest");
        // This assignor gives neighbouring partitions to different instances, and revokes them all at each rebalance.
        config.put("group.protocol", "classic");
        config.put("partition.assignment.strategy", RoundRobinAssignor.class.getName());
        return config;
    }

    private static Map<String, Object> producerSettings(KafkaConnection connection, String transactionalId) {
        // The transaction of a killed instance holds up the topics' readers until it times out.
        Map<String, Object> config = connection.unlessSet("producer.", Map.of("transaction.timeout.ms", 10_000));
        config.putAll(Map.of("transactional.id", transactionalId, "enable.idempotence", true, "acks", "all"));
        return config;
    }
}
