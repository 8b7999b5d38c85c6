package org.dengraph.app.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Release 0.1.0, built from the git history, stops in mid-Enron, and today's code goes on in its data directory. */
@Tag("long")
class UpgradeTest {
    private static final String COMMIT = "d3efc4f";
    private static final Path RELEASE = PublicData.ROOT.resolve("stream-app/target/release-" + COMMIT);
    private static final Instant MIDDLE = Instant.parse("2001-10-15T12:00:00Z");
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final List<String> FLAGS = Cli.words(
            List.of("--window", "28d", "--step", "1d", "--idle-timeout", "never", "--http-port", 0),
            List.of("--snapshot-every", "28d", "--snapshot-backlog", "all"),
            List.of("--job", "dks --k 6", "--job", "hierarchy --tau 4"));

    private static List<String> expectedLog;
    private static Map<String, Object> undisturbed;

    @BeforeAll
    static void buildTheReleaseAndRunWithoutAnUpgrade(@TempDir Path directory) throws Exception {
        expectedLog = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        if (!Files.exists(RELEASE.resolve("pom.xml"))) {
            Path tar = directory.resolve("release.tar");
            run(directory, "git", "-C", PublicData.ROOT, "archive", "-o", tar, COMMIT);
            run(directory, "tar", "-xf", tar, "-C", Files.createDirectories(RELEASE));
        }
        run(directory, RELEASE.resolve("bin/dengraph"), "--version");
        undisturbed = finish(directory, Ports.free(), rows(Instant.MIN, Instant.MAX));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void logApiAndSnapshotsComeOutAsIfNothingHadHappened(boolean killed, @TempDir Path directory) throws Exception {
        int port = Ports.free();
        Path launcher = RELEASE.resolve("bin/dengraph");
        Path log = directory.resolve("release.log");
        Process release = start(log, launcher, "serve", FLAGS, "--kafka-port", port, "--data-dir", directory);
        try {
            await().atMost(Service.PATIENCE)
                    .until(() -> !release.isAlive() || Files.readString(log).contains("Ready"));
            Path early = Files.writeString(
                    directory.resolve("early.csv"), rows(Instant.MIN, MIDDLE.minus(Duration.ofDays(200))));
            run(directory, launcher, "send", early, "--keep-open", "--kafka-port", port);
            Service.at("--kafka-port", port).output("dense-subgraphs", 10);
            // The stop follows at once, so that it finds work under way in every stage.
            Path more =
                    Files.writeString(directory.resolve("more.csv"), rows(MIDDLE.minus(Duration.ofDays(200)), MIDDLE));
            run(directory, launcher, "send", more, "--keep-open", "--kafka-port", port);
            if (!killed) {
                release.destroy();
                assertThat(release.waitFor()).as(Files.readString(log)).isZero();
            }
        } finally {
            release.destroyForcibly().waitFor();
        }

        assertThat(finish(directory, port, rows(MIDDLE, Instant.MAX))).containsExactlyEntriesOf(undisturbed);
    }

    /** Lets today's code take the remaining events, and returns what users can see then. */
    private static Map<String, Object> finish(Path directory, int port, String rows) throws Exception {
        Service service = Service.at("--kafka-port", port);
        try (JavaProcess serve =
                JavaProcess.dengraph(directory, "serve", FLAGS, "--kafka-port", port, "--data-dir", directory)) {
            serve.awaitErr("Ready");
            service.run(rows, "send", "-");
            assertThat(service.output("changes", expectedLog.size())).isEqualTo(expectedLog);

            Map<String, Object> seen = new LinkedHashMap<>();
            // A result is published once, so results that have not changed for a while are complete.
            List<List<String>> looks = new ArrayList<>(List.of(List.of()));
            await().atMost(Service.PATIENCE)
                    .pollInterval(Duration.ofSeconds(10))
                    .until(() -> {
                        looks.add(0, snapshotResults(service));
                        return !looks.get(0).isEmpty() && looks.get(0).equals(looks.get(1));
                    });
            seen.put("snapshots", looks.get(0));
            seen.put(
                    "memberships",
                    service.output("memberships", 1).stream().sorted().toList());
            assertThat(service.output("rejected", 0)).isEmpty();
            for (String route : List.of(
                    "communities",
                    "communities?at=2001-06-01",
                    "communities/56",
                    "communities/56?at=2001-10-01",
                    "timeline",
                    "changes?limit=1000",
                    "changes?actor=24&limit=1000")) {
                var response = Service.get(serve.err(), "/api/v1/graphs/default/" + route);
                assertThat(response.statusCode())
                        .as(route + ": " + response.body())
                        .isEqualTo(200);
                seen.put(route, ((ObjectNode) MAPPER.readTree(response.body())).without("generation"));
            }
            assertThat(serve.terminate()).as(serve.err()).isZero();
            return seen;
        }
    }

    /** Later releases may add fields and reword reasons, so this keeps what was found, by which job, and when. */
    private static List<String> snapshotResults(Service service) throws IOException {
        List<String> results = new ArrayList<>();
        for (String line : service.output("dense-subgraphs", 0)) {
            JsonNode result = ((ObjectNode) MAPPER.readTree(line))
                    .retain("time", "job", "rank", "members", "edges", "status", "last");
            results.add(result.toString());
        }
        return results.stream().sorted().toList();
    }

    private static String rows(Instant from, Instant to) throws IOException {
        return Files.readAllLines(PublicData.file("data/events/enron.csv")).stream()
                .skip(1)
                .filter(row -> {
                    Instant time = Instant.ofEpochSecond(Long.parseLong(row.split(",")[2]));
                    return !time.isBefore(from) && time.isBefore(to);
                })
                .collect(joining("\n", "source,target,time\n", "\n"));
    }

    private static void run(Path directory, Object... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(directory, "command", ".log");
        int status = start(log, command).waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
    }

    private static Process start(Path log, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Cli.words(command));
        builder.environment().keySet().removeIf(name -> name.startsWith("DENGRAPH_"));
        return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }
}
