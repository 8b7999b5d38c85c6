package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accidents with default settings: each ends in the right result, or in a sentence with the cause and the way out. */
class BadDayTest {
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", topics.name());

    @TempDir
    Path directory;

    /** Refuses what Confluent Cloud and MSK Serverless refuse. */
    public static final class RentedPolicy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            request.configs().forEach((key, value) -> {
                boolean isSmall = key.equals("segment.bytes") && Long.parseLong(value) < 50 << 20;
                if (!request.topic().startsWith("__")
                        && (isSmall
                                || (request.topic().startsWith("msk")
                                        && key.matches("segment\\..*|delete.retention.ms")))) {
                    throw new PolicyViolationException(key + " is not for you");
                }
            });
            if (request.topic().startsWith("never")) {
                throw new PolicyViolationException("names like that are taken");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void strayDateMakesNothingLateAndAnUnorderedBacklogMendsAShuffledTopic() throws Exception {
        List<String> expected = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        List<String> events = new ArrayList<>(Files.readAllLines(PublicData.file("data/events/enron.csv")).stream()
                .skip(1)
                .map(row -> "{\"source\":%s,\"target\":%s,\"time\":%s}".formatted((Object[]) row.split(",")))
                .toList());
        events.add(10_000, "{\"source\":1,\"target\":2,\"time\":\"2020-01-01\"}");
        List<String> flags = List.of("--window=28d", "--step=1d", "--partitions=2", "--snapshot-every=never");
        try (Cli.Running serve = service.serve(directory, flags)) {
            produce(events);
            service.run(
                    "source,target,time\n1,1," + events.get(events.size() - 1).replaceAll(".*:|}", ""),
                    "send",
                    "-",
                    "--wait");
            assertThat(Records.values(topics.changes())).isEqualTo(expected);
            assertThat(Records.read(topics.rejected())).isEmpty();
            assertThat(serve.err()).contains("partition 0, offset 10000 is dated");
            deleteAllInput();
            events.remove(10_000);
            Collections.shuffle(events, new Random(1));
            produce(events);
            service.run("", "send", "-", "--wait");
            assertThat(Records.values(topics.rejected()))
                    .hasSizeGreaterThan(38_000)
                    .allMatch(new HashSet<>(events)::contains);
        }
        assertThat(service.run("y", "reset", "--data-dir", directory).err())
                .containsSubsequence("cannot be recomputed", "dengraph watch changes --until-end", "Delete them?");
        try (Cli.Running serve = service.serve(directory, flags, "--unordered-backlog")) {
            assertThat(service.output("changes", expected.size()))
                    .as(serve.err())
                    .isEqualTo(expected);
        }
    }

    @Test
    void rentedClustersGetTheSettingsThatTheyTakeAndARefusalKeepsItsReason() {
        try (EmbeddedBroker rented = EmbeddedBroker.start(
                        directory.resolve("broker"),
                        0,
                        Map.of("create.topic.policy.class.name", RentedPolicy.class.getName()));
                var admin = new KafkaConnection(rented.bootstrapServers()).admin()) {
            Service msk = Service.at("--bootstrap-servers", rented.bootstrapServers(), "--name", "msk");
            try (Cli.Running serve = msk.serve(
                    directory,
                    "--partitions=1",
                    "--snapshot-every=never",
                    "--kafka=topic.min.cleanable.dirty.ratio=0.25")) {
                msk.run(Service.ROW, "send", "-");
                assertThat(msk.output("changes", 1)).hasSize(1);
                assertThat(serve.err())
                        .contains(
                                "Created msk-graphs-changelog without [delete.retention.ms, segment.bytes, segment.ms]");
                ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "msk-graphs-changelog");
                assertThat(KafkaErrors.await(
                                        admin.describeConfigs(List.of(topic)).all(), "ask")
                                .get(topic)
                                .get("min.cleanable.dirty.ratio")
                                .value())
                        .isEqualTo("0.25");
            }
            assertThat(Service.at("--bootstrap-servers", rented.bootstrapServers(), "--name", "never")
                            .start(directory)
                            .await()
                            .err())
                    .contains("names like that are taken")
                    .doesNotContain("may not");
        }
    }

    @Test
    void compactedInputIsNoticedAndSendWorksOnItButAChangelogThatDeletesIsRefused() {
        try (TopicAdmin admin = new TopicAdmin(SharedBroker.connection())) {
            admin.createMissing(
                    List.of(admin.topic(topics.interactions(), 1, List.of(Map.of("cleanup.policy", "compact")))));
        }
        try (Cli.Running serve = service.serve(directory, "--partitions=1", "--snapshot-every=never")) {
            service.run(Service.ROW, "send", "-");
            assertThat(service.output("changes", 1)).hasSize(1);
            assertThat(serve.err()).contains("is compacted");
        }
        for (List<String> unsafe : List.of(
                List.of("-by-pair-repartition", "retention.ms", "60000"),
                List.of("-pending-changelog", "cleanup.policy", "delete"))) {
            try (var admin = SharedBroker.connection().admin()) {
                KafkaErrors.await(
                        admin.incrementalAlterConfigs(Map.of(
                                        new ConfigResource(ConfigResource.Type.TOPIC, topics.name() + unsafe.get(0)),
                                        List.of(new AlterConfigOp(
                                                new ConfigEntry(unsafe.get(1), unsafe.get(2)),
                                                AlterConfigOp.OpType.SET))))
                                .all(),
                        "alter");
            }
            assertThat(service.start(directory).await().err())
                    .contains(unsafe.get(0) + " has " + unsafe.get(1) + "=" + unsafe.get(2));
        }
    }

    @Test
    void instanceThatWasFrozenWhileItsInputWasTrimmedSaysSo() throws Exception {
        try (JavaProcess serve = JavaProcess.dengraph(
                        directory,
                        "serve",
                        service.where(),
                        "--data-dir",
                        directory,
                        "--http-port=0",
                        "--partitions=1",
                        "--snapshot-every=never")
                .awaitErr("Ready")) {
            service.run(Service.ROW, "send", "-", "--wait");
            serve.signal("STOP");
            // The fetch that was under way has ended by then.
            Thread.sleep(1000);
            produce(List.of("{}", "{}", "{}"));
            deleteAllInput();
            serve.signal("CONT");
            serve.awaitErr("has deleted up to 3 records that the service had not read");
        }
    }

    @Test
    void eventsThatTakeTheOffsetsOfALostTailAreRead() throws Exception {
        int port = Ports.free();
        Service embedded = Service.at("--kafka-port", port);
        List<String> flags = List.of("--partitions=1", "--snapshot-every=never");
        try (Cli.Running serve = embedded.serve(directory, flags)) {
            embedded.run(Service.ROW, "send", "-", "--wait");
            assertThat(serve.stop().status()).isZero();
        }
        Files.write(directory.resolve("kafka/dengraph.interactions-0/00000000000000000000.log"), new byte[0]);
        Files.delete(directory.resolve("kafka/.kafka_cleanshutdown"));
        Files.delete(directory.resolve("kafka/recovery-point-offset-checkpoint"));
        try (Cli.Running serve = embedded.serve(directory, flags)) {
            await().atMost(Service.PATIENCE).until(() -> serve.err().contains("has lost records before offset 8"));
            embedded.run("source,target,time,count\ndi,ed,2001-05-09,3\ned,di,2001-05-09,3\n", "send", "-");
            assertThat(embedded.output("changes", 2).get(1)).contains("ABSORB", "\"ed\"");
        }
    }

    @Tag("long")
    @Test
    void runningOutOfMemoryEndsTheProcessWithTheCause() {
        int port = Ports.free();
        try (JavaProcess serve = new JavaProcess(
                                directory,
                                Map.of("_JAVA_OPTIONS", "-Xmx160m"),
                                Main.class,
                                "serve",
                                "--data-dir",
                                directory,
                                "--kafka-port",
                                port,
                                "--http-port=0",
                                "--partitions=1",
                                "--epsilon=1")
                        .awaitErr("Ready");
                var producer = new KafkaConnection(Ports.LOOPBACK + ":" + port)
                        .producer(
                                Map.of("max.block.ms", 500, "request.timeout.ms", 500, "delivery.timeout.ms", 1000))) {
            for (int i = 0; i < 2000 && serve.isAlive(); i++) {
                int source = i;
                String targets = IntStream.range(0, 2000)
                        .mapToObj(target -> "\"" + source + "-" + target + "\"")
                        .collect(joining(","));
                producer.send(new ProducerRecord<>(
                        "dengraph.interactions",
                        ("{\"source\":" + i + ",\"target\":[" + targets + "],\"time\":" + (1_000_000_000 + i) + "}")
                                .getBytes(UTF_8)));
            }
            assertThat(serve.awaitExit()).isEqualTo(1);
            assertThat(serve.err()).contains("out of memory with a heap of");
        }
    }

    @Test
    void personWhoIsFilteredOutOfACopyOfTheInputIsNowhereAfterAReset() throws Exception {
        try (Cli.Running serve = service.serve(directory, "--partitions=1")) {
            Records.write(topics.interactions(), "{\"source\":\"erased\"}");
            service.run(Service.ROW.replace("cy", "erased"), "send", "-", "--wait");
            assertThat(service.output("dense-subgraphs", 2))
                    .as(serve.err())
                    .anyMatch(result -> result.contains("erased"));
        }
        String copy = topics.name() + ".clean";
        Records.write(
                copy,
                Records.values(topics.interactions()).stream()
                        .filter(value -> !value.contains("\"erased\""))
                        .toArray(String[]::new));
        service.run("", "reset", "--yes", "--data-dir", directory);
        assertThat(directory.resolve("state").resolve(topics.name())).isEmptyDirectory();
        try (var admin = SharedBroker.connection().admin()) {
            admin.deleteTopics(List.of(topics.interactions())).all().get();
            try (Cli.Running serve = service.serve(
                    directory, "--partitions=1", "--eta=2", "--interactions-topic", copy, "--unordered-backlog")) {
                assertThat(service.output("changes", 1).get(0)).as(serve.err()).contains("[\"ann\",\"bob\"]");
                assertThat(admin.listTopics().names().get().stream()
                                .filter(topic -> topic.matches(topics.name() + "[.-].*"))
                                .flatMap(topic -> Records.read(topic).stream())
                                .flatMap(record -> Stream.of(record.key(), record.value()))
                                .filter(Objects::nonNull))
                        .hasSizeGreaterThan(20)
                        .noneMatch(bytes -> new String(bytes, UTF_8).contains("erased"));
            }
        }
    }

    private void produce(List<String> values) {
        try (var producer = SharedBroker.connection().producer(Map.of())) {
            values.forEach(value ->
                    producer.send(new ProducerRecord<>(topics.interactions(), 0, null, value.getBytes(UTF_8))));
        }
    }

    private void deleteAllInput() {
        try (TopicAdmin lookup = new TopicAdmin(SharedBroker.connection());
                var admin = SharedBroker.connection().admin()) {
            KafkaErrors.await(
                    admin.deleteRecords(lookup.endOffsets(topics.interactions()).keySet().stream()
                                    .collect(Collectors.toMap(
                                            partition -> partition, partition -> RecordsToDelete.beforeOffset(-1))))
                            .all(),
                    "trim");
        }
    }
}
