package org.dengraph.app.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.snapshot.coordinator.Coordinator;
import org.dengraph.app.snapshot.coordinator.Ledger;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.snapshot.protocol.TransactionRecords;
import org.dengraph.app.snapshot.worker.ChunkSource;
import org.dengraph.app.snapshot.worker.Worker;
import org.dengraph.model.Settings;

/**
 * The analyze stage in one thread, scheduled by a seed. After any transaction a coordinator may be replaced by one that
 * has only the topics, from which all before the committed offset is deleted.
 */
final class SimulatedAnalysis {
    private static final Topics TOPICS = Topics.named("t");
    private static final AnalysisTopics INTERNAL = new AnalysisTopics(TOPICS.name());

    private final class Partition {
        final int number;
        final List<byte[]> log = new ArrayList<>();
        final List<ProducerRecord<byte[], byte[]>> ledger = new ArrayList<>();
        List<byte[]> unsent = List.of();
        Coordinator coordinator;
        int position;
        int committed;
        int endAtTakeOver;

        Partition(int number) {
            this.number = number;
        }

        void takeOver() {
            Ledger restored = new Ledger((key, value) -> transaction.writeLedger(number, key, value));
            ledger.forEach(record -> restored.apply(record.key(), record.value()));
            Coordinator.Deployment deployment =
                    new Coordinator.Deployment(settings, countPartitions, 1 + random.nextInt(4), 1);
            coordinator = new Coordinator(number, deployment, restored, transaction);
            position = committed;
            endAtTakeOver = log.size();
        }

        void turn(int maxRecords) {
            for (int left = maxRecords; left > 0 && position < log.size(); left--) {
                coordinator.accept(position, SnapshotMessage.read(log.get(position++)));
            }
            if (position >= endAtTakeOver) {
                coordinator.advance(nowMillis);
            }
            committed = (int) Math.min(position, coordinator.firstOffset());
            commit();
        }
    }

    final List<String> published = new ArrayList<>();
    final List<JobRequest> carriedOut = new ArrayList<>();

    private final Random random;
    private final AnalysisSettings settings;
    private final int countPartitions;
    private final TransactionRecords transaction = new TransactionRecords(TOPICS);
    private final List<Partition> partitions = new ArrayList<>();
    private final List<JobRequest> requests = new ArrayList<>();
    private final Worker worker;
    private long nowMillis;

    SimulatedAnalysis(long seed, int countPartitions, long timeoutMillis, long backlog, String... jobs) {
        random = new Random(seed);
        this.countPartitions = countPartitions;
        settings = new AnalysisSettings(Stream.of(jobs).map(NamedJob::parse).toList(), timeoutMillis, backlog);
        for (int number = 0; number < countPartitions; number++) {
            partitions.add(new Partition(number));
            partitions.get(number).takeOver();
        }
        ChunkSource chunks = (request, checkpoint, values) -> {
            Partition partition = partitions.get(request.partition());
            request.offsets()
                    .longStream()
                    .filter(offset -> offset >= partition.committed)
                    .forEach(offset -> values.accept(partition.log.get((int) offset)));
        };
        worker = new Worker(chunks, Settings.defaults(), (job, outcome, took) -> {});
    }

    SimulatedAnalysis(int countPartitions, long backlog, String... jobs) {
        this(1, countPartitions, Long.MAX_VALUE, backlog, jobs);
    }

    /** The chunks come bit by bit, while coordinators and the worker take turns. */
    SimulatedAnalysis trickle(Map<Integer, List<byte[]>> chunks, double takeOverChance) {
        partitions.forEach(partition -> partition.unsent = chunks.get(partition.number));
        while (partitions.stream().anyMatch(partition -> !partition.unsent.isEmpty())) {
            Partition partition = partitions.get(random.nextInt(partitions.size()));
            int records = Math.min(random.nextInt(8), partition.unsent.size());
            partition.log.addAll(partition.unsent.subList(0, records));
            partition.unsent = partition.unsent.subList(records, partition.unsent.size());
            partition.turn(random.nextInt(200));
            if (!requests.isEmpty() && random.nextBoolean()) {
                carryOut(requests.remove(random.nextInt(requests.size())));
            }
            if (random.nextDouble() < takeOverChance) {
                partition.takeOver();
            }
        }
        return settle(takeOverChance);
    }

    /** All chunks are there before the first coordinator looks. */
    SimulatedAnalysis catchUp(Map<Integer, List<byte[]>> chunks) {
        for (Partition partition : partitions) {
            partition.log.addAll(chunks.get(partition.number));
            partition.takeOver();
        }
        return settle(0);
    }

    boolean hasDeletedEverything() {
        return partitions.stream().allMatch(partition -> partition.committed == partition.log.size());
    }

    private SimulatedAnalysis settle(double takeOverChance) {
        for (int quietRounds = 0; quietRounds < 3; quietRounds++) {
            nowMillis += 60_000;
            partitions.forEach(partition -> partition.turn(Integer.MAX_VALUE));
            while (!requests.isEmpty()) {
                JobRequest request = requests.remove(random.nextInt(requests.size()));
                carryOut(request);
                if (random.nextDouble() < takeOverChance) {
                    partitions.get(request.partition()).takeOver();
                }
                partitions.get(request.partition()).turn(Integer.MAX_VALUE);
                quietRounds = 0;
            }
        }
        return this;
    }

    private void carryOut(JobRequest request) {
        carriedOut.add(request);
        worker.run(request, () -> false).forEach(outcome -> transaction.sendOutcome(request.partition(), outcome));
        commit();
    }

    private void commit() {
        for (ProducerRecord<byte[], byte[]> record : transaction.take()) {
            if (record.topic().equals(INTERNAL.jobs())) {
                requests.add(JobRequest.read(record.value()));
            } else if (record.topic().equals(INTERNAL.snapshots())) {
                partitions.get(record.partition()).log.add(record.value());
            } else if (record.topic().equals(INTERNAL.ledger())) {
                partitions.get(record.partition()).ledger.add(record);
            } else {
                published.add(new String(record.value(), UTF_8));
            }
        }
    }
}
