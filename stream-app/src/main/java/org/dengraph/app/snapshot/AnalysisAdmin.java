package org.dengraph.app.snapshot;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.snapshot.coordinator.Ledger;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the analyze stage asks of the cluster outside its transactions. */
final class AnalysisAdmin implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AnalysisAdmin.class);
    private static final Duration SILENCE_PATIENCE = Duration.ofSeconds(60);

    private final KafkaConnection connection;
    private final AnalysisTopics topics;
    private final Admin admin;
    private final AtomicBoolean warned = new AtomicBoolean();

    AnalysisAdmin(KafkaConnection connection, AnalysisTopics topics) {
        this.connection = connection;
        this.topics = topics;
        admin = connection.admin();
    }

    /** Counts the instances that analyse, which are the members of the consumer group. */
    int instances() {
        return KafkaErrors.await(
                        admin.describeConsumerGroups(List.of(topics.group())).all(),
                        "look up the consumer group " + topics.group())
                .values()
                .stream()
                .mapToInt(group -> group.members().size())
                .sum();
    }

    /** The offsets include open transactions, so a reader of committed records reaches them only once those end. */
    Map<TopicPartition, Long> endOffsets(String topic, Collection<Integer> partitions) {
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        partitions.forEach(partition -> question.put(new TopicPartition(topic, partition), OffsetSpec.latest()));
        Map<TopicPartition, Long> endOf = new HashMap<>();
        KafkaErrors.await(admin.listOffsets(question).all(), "look at the topic " + topic)
                .forEach((partition, end) -> endOf.put(partition, end.offset()));
        return endOf;
    }

    /** Reads some partitions of the ledger topic to their ends, each into its ledger. */
    void readLedgers(Map<Integer, Ledger> ledgerOf) {
        Map<TopicPartition, Long> endOf = endOffsets(topics.ledger(), ledgerOf.keySet());
        try (KafkaConsumer<byte[], byte[]> reader = connection.consumer(Map.of("fetch.max.wait.ms", 10))) {
            reader.assign(endOf.keySet());
            endOf.keySet().forEach(partition -> reader.seekToBeginning(List.of(partition)));
            long heardNanos = System.nanoTime();
            while (endOf.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                ConsumerRecords<byte[], byte[]> records = reader.poll(Duration.ofMillis(20));
                records.forEach(record ->
                        requireNonNull(ledgerOf.get(record.partition())).apply(record.key(), record.value()));
                if (!records.isEmpty()) {
                    heardNanos = System.nanoTime();
                } else if (System.nanoTime() - heardNanos > SILENCE_PATIENCE.toNanos()) {
                    throw new TimeoutException("no answer for " + topics.ledger());
                }
            }
        }
    }

    /** Deletes used records without waiting for the answer. If a deletion fails, the next one covers its records. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void deleteBefore(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, RecordsToDelete> used = new HashMap<>();
        offsets.forEach((partition, offset) -> used.put(partition, RecordsToDelete.beforeOffset(offset)));
        admin.deleteRecords(used).all().whenComplete((unused, thrown) -> {
            boolean forbidden = thrown instanceof AuthorizationException
                    || (thrown != null && thrown.getCause() instanceof AuthorizationException);
            if (forbidden && !warned.getAndSet(true)) {
                LOG.warn(
                        "This user may not delete records, so used snapshots stay in {} until its retention ends",
                        topics.snapshots());
            }
        });
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
