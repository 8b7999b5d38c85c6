package org.dengraph.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Times services and their peers on one filled input topic. Each runs in a new JVM, and is timed from the moment its
 * consumer group has its partitions.
 */
final class ThroughputRun implements AutoCloseable {
    static final long START_MILLIS = 1_600_000_000_000L;
    /** Four default windows. */
    static final long SPAN_MILLIS = Duration.ofDays(28).toMillis();
    /** The first midnight after the events. */
    static final long END_MILLIS = Duration.ofDays(
                    Duration.ofMillis(START_MILLIS + SPAN_MILLIS).toDays() + 1)
            .toMillis();

    private static final int PAIRS = 500_000;

    private final Testbed testbed;
    private final Admin admin;
    private final long events;

    ThroughputRun(Testbed testbed, long events) {
        this.testbed = testbed;
        this.events = events;
        admin = testbed.connection.admin();
    }

    /** Sends the generated events, and the mark that ends them. */
    void fill() {
        Workload workload = new Workload(PAIRS);
        for (long i = 0; i < events; i++) {
            workload.sendNext(testbed, START_MILLIS + SPAN_MILLIS * i / events);
        }
        testbed.mark("default", END_MILLIS);
    }

    /** A broker that has just started is busy compiling itself, so a service that is not timed reads the topic first. */
    void warmBroker(List<String> flags) throws Exception {
        List<String> all =
                new ArrayList<>(List.of("--name", "warm-up", "--interactions-topic", Testbed.TOPICS.interactions()));
        all.addAll(flags);
        Process warmUp = testbed.serve(all);
        awaitRead("warm-up", Testbed.TOPICS.interactions(), warmUp);
        Testbed.stop(warmUp);
    }

    /** Events a second, until the change in which the actor "a" joins a community has been committed. */
    double serviceRate(List<String> flags) throws Exception {
        Process service = testbed.serve(flags);
        long startNanos = awaitPartitions(Testbed.TOPICS.name(), service);
        long changes = testbed.awaitChange(parsed -> parsed.change().joined().contains("a"));
        double rate = rate(startNanos);
        System.out.printf("service: %,.0f events/s, %,d changes%n", rate, changes);
        Testbed.stop(service);
        return rate;
    }

    double parseOnlyRate() throws Exception {
        return peerRate("parse", List.of());
    }

    double countRate() throws Exception {
        return peerRate("count", List.of("count-pairs-repartition"));
    }

    @Override
    public void close() {
        admin.close();
    }

    private double peerRate(String name, List<String> laterTopics) throws Exception {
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
        long startNanos = awaitPartitions(name, peer);
        awaitRead(name, Testbed.TOPICS.interactions(), peer);
        for (String topic : laterTopics) {
            awaitRead(name, topic, peer);
        }
        double rate = rate(startNanos);
        Testbed.stop(peer);
        return rate;
    }

    private long awaitPartitions(String group, Process process) throws IOException, InterruptedException {
        while (!hasPartitions(group)) {
            testbed.requireAlive(process);
            Thread.sleep(50);
        }
        return System.nanoTime();
    }

    private boolean hasPartitions(String group) throws InterruptedException {
        try {
            return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                    .flatMap(description -> description.members().stream())
                    .anyMatch(member -> !member.assignment().topicPartitions().isEmpty());
        } catch (ExecutionException noGroupYet) {
            return false;
        }
    }

    /** A transaction's marker at a partition's end need not be read. */
    private void awaitRead(String group, String topic, Process process) throws Exception {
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

    private double rate(long startNanos) {
        return events / ((System.nanoTime() - startNanos) / 1e9);
    }
}
