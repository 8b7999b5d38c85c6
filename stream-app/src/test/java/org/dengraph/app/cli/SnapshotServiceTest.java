package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.Schemas;
import org.dengraph.app.snapshot.Expected;
import org.dengraph.app.topology.Event;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Snapshots and their jobs on a real broker. */
class SnapshotServiceTest {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();
    private static final long QUARTER_MILLIS = 91 * DAY_MILLIS;

    private final Topics topics = Topics.named(SharedBroker.newName());
    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", topics.name());

    @TempDir
    Path directory;

    @Test
    void enronEveryQuarterEqualsAnalyzeAndIsThenDeleted() throws Exception {
        Path enron = PublicData.file("data/events/enron.csv");
        List<String> jobs = List.of("hierarchy", "transition --min-density 0.4", "tradeoff", "dks --k 10,20");
        List<Object> flags = List.of(
                "--window=91d", "--step=1d", "--snapshot-every=91d", "--snapshot-backlog=all", "--idle-timeout=never");
        long firstMillis =
                Settings.alignDown(Instant.parse("1998-11-13T00:00:00Z").toEpochMilli(), QUARTER_MILLIS);
        long endMillis = Instant.parse("2002-12-31T00:00:00Z").toEpochMilli();
        List<String> expected = new ArrayList<>();
        try (Cli.Running serve = service.serve(directory, flags, "--job", String.join(";", jobs))) {
            service.run("", "send", enron);
            closeThrough(endMillis, 4);
            for (long timeMillis = firstMillis + QUARTER_MILLIS;
                    timeMillis <= endMillis;
                    timeMillis += QUARTER_MILLIS) {
                for (String job : jobs) {
                    expected.addAll(analyze(job, enron, timeMillis - QUARTER_MILLIS, timeMillis));
                }
            }

            List<String> published = service.output("dense-subgraphs", expected.size());

            assertThat(byJob(published)).hasSize(4).isEqualTo(byJob(expected));
            assertThat(published)
                    .hasSizeGreaterThan(200)
                    .allSatisfy(record -> assertThat(Schemas.violations("dense-subgraph", record))
                            .isEmpty());
            awaitDeleted("-snapshots");
            awaitDeleted("-jobs");
            long searches = expected.stream()
                    .filter(record -> record.contains("\"k\":10,"))
                    .count();
            assertThat(Service.get(serve.err(), "/metrics").body())
                    .contains("dengraph_job_seconds_count{job_name=\"dks\",outcome=\"done\"} " + searches + "\n");
        }
    }

    @Test
    void twoInstancesShareASearchAndOneFinishesItWhenTheOtherIsKilled() throws Exception {
        Path events = randomGraph();
        String job = "dks --k 40 --method spannogram --rank 5 --keep 400 --samples 40000";
        long endMillis = Instant.parse("2001-05-08T00:00:00Z").toEpochMilli();
        List<Object> worker = List.of("--role=analyze", "--job", job, "--kafka", "session.timeout.ms=6000");
        try (Cli.Running stream = service.serve(directory, "--role=stream", "--partitions=1", "--idle-timeout=never");
                JavaProcess doomed = JavaProcess.dengraph(
                        directory, "serve", service.where(), "--data-dir", directory, "--http-port=0", worker)) {
            doomed.awaitErr("Ready");
            try (Cli.Running survivor = service.serve(directory.resolve("survivor"), worker)) {
                service.run("", "send", events);
                closeThrough(endMillis, 1);
                List<String> expected = new ArrayList<>(analyze(job, events, 0, endMillis));
                assertThat(service.output("dense-subgraphs", 1)).isEqualTo(expected);
                long runsBefore = runs(survivor.err());
                assertThat(List.of(runsBefore, runs(doomed.err())))
                        .as("a shard each, and the merge")
                        .containsExactlyInAnyOrder(1L, 2L);
                awaitDeleted("-jobs");

                String next = "a1,new,2001-05-08T09:00:00Z\n";
                service.run("source,target,time\n" + next, "send", "-");
                closeThrough(endMillis + DAY_MILLIS, 1);
                await().atMost(Service.PATIENCE)
                        .until(() -> !Records.read(topics.name() + "-jobs").isEmpty());
                doomed.kill();

                Files.writeString(events, next, StandardOpenOption.APPEND);
                expected.addAll(analyze(job, events, 0, endMillis + DAY_MILLIS));
                service.output("dense-subgraphs", 2);
                awaitDeleted("-jobs");
                assertThat(Records.values(topics.denseSubgraphs())).isEqualTo(expected);
                assertThat(runs(survivor.err()) - runsBefore)
                        .as("both shards, and the merge")
                        .isEqualTo(3);
                assertThat(stream.isDone()).isFalse();
            }
        }
    }

    @Tag("long")
    @Test
    void snapshotOfTwoMillionPairsGoesThroughAndTheBackfillBeforeItIsSkipped() {
        String targets =
                IntStream.range(0, 1000).mapToObj(i -> "\"t" + i + "\"").collect(Collectors.joining(","));
        long startMillis = Instant.parse("2001-01-01T00:00:00Z").toEpochMilli();
        StringBuilder events = new StringBuilder();
        for (int i = 0; i < 2000; i++) {
            events.append("{\"source\":\"s" + i + "\",\"target\":[" + targets + "],\"time\":"
                    + (startMillis + i / 20 * DAY_MILLIS) + "}\n");
        }
        service.run(events.toString(), "send", "-", "--keep-open");
        closeThrough(startMillis + 100 * DAY_MILLIS, 4);

        try (Cli.Running serve = service.serve(directory, "--window=all", "--job=dks --k 3000")) {
            List<String> published = await().atMost(Service.PATIENCE)
                    .until(
                            () -> Records.values(topics.denseSubgraphs()),
                            all -> all.stream().anyMatch(record -> record.contains("\"time\":\"2001-04-11T")));

            assertThat(published.get(published.size() - 1)).contains("\"size\":3000,\"edges\":2000000,");
            assertThat(published).hasSizeLessThan(20).anyMatch(record -> record.contains("\"status\":\"skipped\""));
            awaitDeleted("-snapshots");
            assertThat(serve.stop().status()).isZero();
        }
    }

    @Test
    void endlessJobThatIsTakenOutOfTheConfigurationIsNotRunAgain() throws IOException {
        String endless = "--job=endless=dks --k 200 --method spannogram --samples 10000000";
        try (Cli.Running serve = service.serve(directory, "--partitions=1", "--job-timeout=never", endless)) {
            service.run("", "send", randomGraph());
            closeThrough(Instant.parse("2001-05-08T00:00:00Z").toEpochMilli(), 1);
            await().atMost(Service.PATIENCE)
                    .until(() -> !Records.read(topics.name() + "-jobs").isEmpty());
            assertThat(serve.stop().status()).isZero();
        }

        try (Cli.Running worker = service.serve(directory, "--role=analyze", "--job=quick=dks --k 2")) {
            assertThat(service.output("dense-subgraphs", 1))
                    .singleElement()
                    .asString()
                    .contains("\"job\":\"quick\"", "\"size\":2,");
            awaitDeleted("-jobs");
            assertThat(worker.stop().status()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--job=cliques | a job starts with hierarchy, transition, tradeoff or dks",
                "--job=big=dks --k 0 | --job 'big=dks --k 0': --k must be at least 1",
                "--job=dks --beta 1 | --beta",
                "--job=dks;dks --k 5 | two jobs are called dks",
                "--job=a/b=dks | a job's name takes",
                "--job=; | --job names no job",
                "--job-timeout=0 | --job-timeout must be above 0",
                "--snapshot-every=0 | --snapshot-every must be above 0",
                "--snapshot-backlog=-1 | must be a whole number from 0"
            })
    void mistakeInTheFlagsIsNamedBeforeAnythingStarts(String flag, String sentence) {
        Cli.Result result = service.start(directory, flag).await();

        assertThat(result.err()).contains(sentence).hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }

    private static List<String> analyze(String job, Path events, long fromMillis, long toMillis) {
        List<String> words = List.of(job.split(" "));
        Cli.Result result = new Cli()
                .run(
                        "analyze",
                        words,
                        events,
                        "--from",
                        Instant.ofEpochMilli(fromMillis),
                        "--to",
                        Instant.ofEpochMilli(toMillis));
        assertThat(result.status()).as(result.err()).isZero();
        String lastNote = result.err().lines().reduce("", (before, line) -> line);
        return Expected.records("default", toMillis, words.get(0), words.get(0), result.lines(), lastNote);
    }

    private static Map<String, List<String>> byJob(List<String> records) {
        return records.stream().collect(Collectors.groupingBy(record -> record.split(",", 4)[2]));
    }

    /** The jobs, shards and merges that an instance has finished. */
    private static long runs(String printed) throws IOException, InterruptedException {
        return Service.get(printed, "/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("dengraph_job_seconds_count"))
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    private Path randomGraph() throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("source,target,time\n");
        for (int i = 0; i < 20_000; i++) {
            csv.append("a" + random.nextInt(1000) + ",a" + random.nextInt(1000) + ",2001-05-07T09:00:00Z\n");
        }
        return Files.writeString(directory.resolve("generated.csv"), csv);
    }

    private void closeThrough(long timeMillis, int partitions) {
        try (var producer = SharedBroker.connection().producer(Map.of())) {
            for (int partition = 0; partition < partitions; partition++) {
                KafkaErrors.await(
                        producer.send(new ProducerRecord<>(
                                topics.interactions(), partition, null, Event.watermark(timeMillis))),
                        "write");
            }
        }
    }

    private void awaitDeleted(String suffix) {
        await().atMost(Service.PATIENCE)
                .until(() -> Records.read(topics.name() + suffix).isEmpty());
    }
}
