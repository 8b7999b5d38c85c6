package org.dengraph.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The service end to end on a filled topic, beside a topology that only parses and one that counts pairs in the
 * idiomatic way. Each runs in a new JVM and is timed from the moment its consumer group has its partitions. Arguments
 * are flags for {@code serve}; a first one of {@code alone} leaves the peers out.
 */
public final class ThroughputBenchmark {
    private static final int EVENTS = 4_000_000;
    private static final int PAIRS = 500_000;
    private static final long START_MILLIS = 1_600_000_000_000L;
    /** Four default windows. */
    private static final long SPAN_MILLIS = Duration.ofDays(28).toMillis();

    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private ThroughputBenchmark() {}

    public static void main(String[] args) throws Exception {
        boolean alone = args.length > 0 && args[0].equals("alone");
        try (Testbed testbed = new Testbed();
                Admin admin = testbed.connection.admin()) {
            Workload workload = new Workload(PAIRS);
            for (int i = 0; i < EVENTS; i++) {
                workload.sendNext(testbed, START_MILLIS + SPAN_MILLIS * i / EVENTS);
            }
            long endMillis = (START_MILLIS + SPAN_MILLIS) / DAY_MILLIS * DAY_MILLIS + DAY_MILLIS;
            testbed.mark("default", endMillis);

            // A broker that has just started is busy compiling itself. The first run only warms it up.
            Process warmUp =
                    testbed.serve(List.of("--name", "warm-up", "--interactions-topic", Testbed.TOPICS.interactions()));
            awaitRead(testbed, admin, "warm-up", Testbed.TOPICS.interactions(), warmUp);
            Testbed.stop(warmUp);

            Process service = testbed.serve(List.of(args).subList(alone ? 1 : 0, args.length));
            long startNanos = awaitPartitions(testbed, admin, Testbed.TOPICS.name(), service);
            long changes =
                    testbed.awaitChange(parsed -> parsed.change().joined().contains("a"));
            double ours = rate(startNanos);
            System.out.printf("service: %,.0f events/s, %,d changes%n", ours, changes);
            Testbed.stop(service);
            if (!alone) {
                double parse = peer(testbed, admin, "parse", List.of());
                double count = peer(testbed, admin, "count", List.of("count-pairs-repartition"));
                System.out.printf(
                        "parse only: %,.0f events/s; the service has %.0f%% of it%n", parse, 100 * ours / parse);
                System.out.printf(
                        "repartition and count(): %,.0f events/s; the service is %.1fx%n", count, ours / count);
            }
        }
    }

    private static double peer(Testbed testbed, Admin admin, String name, List<String> laterTopics) throws Exception {
        Process peer = testbed.start(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // As bin/dengraph sets them for the service.
                "-XX:MaxInlineLevel=6",
                "-XX:FreqInlineSize=100",
                "-XX:InlineSmallCode=700",
                "-XX:Tier4InvocationThreshold=50000",
                "-XX:Tier4MinInvocationThreshold=6000",
                "-XX:Tier4CompileThreshold=150000",
                "-XX:Tier4BackEdgeThreshold=200000",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-cp",
                System.getProperty("java.class.path"),
                PeerTopology.class.getName(),
                name,
                testbed.connection.bootstrapServers(),
                testbed.directory.resolve(name).toString()));
        long startNanos = awaitPartitions(testbed, admin, name, peer);
        awaitRead(testbed, admin, name, Testbed.TOPICS.interactions(), peer);
        for (String topic : laterTopics) {
            awaitRead(testbed, admin, name, topic, peer);
        }
        double rate = rate(startNanos);
        Testbed.stop(peer);
        return rate;
    }

    private static long awaitPartitions(Testbed testbed, Admin admin, String group, Process process)
            throws IOException, InterruptedException {
        while (!hasPartitions(admin, group)) {
            testbed.requireAlive(process);
            Thread.sleep(50);
        }
        return System.nanoTime();
    }

    private static boolean hasPartitions(Admin admin, String group) throws InterruptedException {
        try {
            return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                    .flatMap(description -> description.members().stream())
                    .anyMatch(member -> !member.assignment().topicPartitions().isEmpty());
        } catch (ExecutionException noGroupYet) {
            return false;
        }
    }

    /** A transaction's marker at a partition's end need not be read. */
    private static void awaitRead(Testbed testbed, Admin admin, String group, String topic, Process process)
            throws Exception {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        for (int partition = 0; partition < Testbed.PARTITIONS; partition++) {
            partitions.put(new TopicPartition(topic, partition), OffsetSpec.latest());
        }
        var endOf = admin.listOffsets(partitions).all().get();
        while (true) {
            var readOf = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            if (endOf.entrySet().stream()
                    .allMatch(end -> readOf.getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                            .offset()
                                    + 1
                            >= end.getValue().offset())) {
                return;
            }
            testbed.requireAlive(process);
            Thread.sleep(100);
        }
    }

    private static double rate(long startNanos) {
        return EVENTS / ((System.nanoTime() - startNanos) / 1e9);
    }
}
