package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.http.Api;
import org.dengraph.app.kafka.Generation;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", topics.name());

    @TempDir
    Path directory;

    @Test
    void enronSentIntoAServiceThatHasBeenIdleGivesTheExpectedLog() throws Exception {
        List<String> expected = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        try (Cli.Running serve = service.serve(directory, "--window", "28d", "--step", "1d")) {
            Records.write(topics.interactions(), "not JSON");
            // Longer than the default idle timeout.
            Thread.sleep(3000);

            service.run("", "send", PublicData.file("data/events/enron.csv"));

            assertThat(service.output("changes", expected.size()))
                    .isEqualTo(expected)
                    .allSatisfy(change -> assertThat(Schemas.violations("community-change", change))
                            .isEmpty());
            assertThat(Records.values(topics.memberships()))
                    .isNotEmpty()
                    .allSatisfy(member ->
                            assertThat(Schemas.violations("membership", member)).isEmpty());
            assertThat(service.output("rejected", 1))
                    .singleElement()
                    .asString()
                    .contains("\"reason\":\"malformed\"", "\"value\":\"not JSON\"", "\"offset\":0");
            assertThat(serve.stop().status()).isZero();
        }
    }

    @Test
    void gainedPartitionsAreReadAndAResetRecomputesInANewGenerationWithoutTheOldLocalState() throws Exception {
        String generation;
        try (Cli.Running serve = service.serve(directory, "--partitions", 1);
                var admin = SharedBroker.connection().admin()) {
            service.run(Service.ROW, "send", "-");
            assertThat(service.output("changes", 1)).singleElement().asString().contains("\"size\":4");

            admin.createPartitions(Map.of(topics.interactions(), NewPartitions.increaseTo(2)))
                    .all()
                    .get();

            await().atMost(Service.PATIENCE).until(() -> serve.err().contains("has gained partitions"));
            service.run("source,target,time,count\ndi,ed,2001-05-09,3\ned,di,2001-05-09,3\n", "send", "-", "--wait");
            assertThat(service.output("changes", 2).get(1)).contains("ABSORB", "\"ed\"");
            generation = await().atMost(Service.PATIENCE)
                    .ignoreExceptionsInstanceOf(AssertionError.class)
                    .until(
                            () -> new Api(serve.err())
                                    .get("/api/v1/status")
                                    .get("generation")
                                    .asText(),
                            Objects::nonNull);
            assertThat(Records.read(topics.changes()))
                    .allSatisfy(change -> assertThat(change.headers()
                                    .lastHeader(Generation.HEADER)
                                    .value())
                            .asString()
                            .isEqualTo(generation));
            assertThat(Service.get(serve.err(), "/metrics/lean").body())
                    .contains("dengraph_close_relations 4.0")
                    .doesNotContain("dengraph_kafka_");
            assertThat(admin.listConsumerGroupOffsets(topics.name())
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .get(new TopicPartition(topics.settings(), 0))
                            .offset())
                    .isEqualTo(Records.read(topics.settings()).size());
            assertThat(serve.stop().status()).isZero();
        }
        List<Path> stale = localCopies();
        Cli.Result refused = service.start(directory, "--eta", 2).await();
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--eta 3 (now 2)", "dengraph reset").hasLineCount(1);

        // As on another machine: the reset cannot reach this instance's local state.
        List<Object> reset = List.of("reset", "--data-dir", directory.resolve("elsewhere"));
        Cli.Result declined = new Cli().stdin("no\n").run(reset, service.where());
        assertThat(declined.status()).isEqualTo(2);
        assertThat(declined.err()).contains(topics.changes()).doesNotContain(topics.interactions());
        assertThat(service.output("changes", 1)).hasSize(2);
        service.run("yes\n", reset);

        try (Cli.Running serve = service.serve(directory, "--eta", 2, "--partitions", 1)) {
            new Api(serve.err()).get("/api/v1/graphs/default/changes/stream?after=1&generation=" + generation, 409);
            assertThat(service.output("changes", 2))
                    .first()
                    .asString()
                    .contains("\"seq\":1,", "\"community\":1,", "\"size\":4");
            assertThat(service.output("memberships", 4)).allMatch(member -> member.contains("CORE"));
            assertThat(localCopies()).hasSize(1).doesNotContainAnyElementsOf(stale);
            assertThat(serve.isDone()).isFalse();
        }
    }

    @Test
    void failedStreamThreadEndsTheCommandWithStatusOneAndTheCause() {
        try (Cli.Running serve = service.serve(directory, "--partitions", 1, "--kafka", "max.request.size=2000")) {
            Records.write(topics.interactions(), "too large to be rejected ".repeat(200));

            Cli.Result end = serve.await();

            assertThat(end.status()).isEqualTo(1);
            assertThat(end.err().lines())
                    .last()
                    .asString()
                    .contains("ERROR dengraph: ")
                    .contains("max.request.size");
        }
    }

    @Test
    void embeddedBrokerServesAnyClientStopsCleanlyOnSigtermAndKeepsItsDataForAReset() throws Exception {
        int port = Ports.free();
        Service embedded = Service.at("--kafka-port", port);
        Path data = directory.resolve("my data");
        try (JavaProcess serve = JavaProcess.dengraph(
                        directory,
                        "serve",
                        "--data-dir",
                        data,
                        "--kafka-port",
                        port,
                        "--http-port",
                        0,
                        "--partitions",
                        1)
                .awaitErr("Ready")) {
            assertThat(Service.get(serve.err(), "/healthz").statusCode()).isEqualTo(200);
            assertThat(Service.get(serve.err(), "/readyz").statusCode()).isEqualTo(200);
            embedded.run(Service.ROW, "send", "-");
            assertThat(embedded.output("changes", 1)).hasSize(1);
            Cli.Result tooEarly = new Cli().run("reset", "--yes", "--data-dir", data);
            assertThat(tooEarly.status()).isEqualTo(1);
            assertThat(tooEarly.err()).contains("stop it first");

            assertThat(serve.terminate()).isZero();

            assertThat(serve.out()).isEmpty();
            assertThat(serve.err()).endsWith("Stopped.\n").doesNotContain("ERROR", "WARN", "Exception");
        }
        assertThat(embedded.run("y", "reset", "--data-dir", data).err())
                .contains("dengraph.community-changes", "Reset dengraph");
        assertThat(data.resolve("state/dengraph")).isEmptyDirectory();
    }

    private List<Path> localCopies() throws IOException {
        try (Stream<Path> copies = Files.list(directory.resolve("state").resolve(topics.name()))) {
            return copies.toList();
        }
    }
}
