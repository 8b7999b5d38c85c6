package org.dengraph.app.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.record.Schemas;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.topology.Event;
import org.dengraph.app.topology.SentChunks;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From events to published records, with simulated count tasks, coordinators and workers. */
class SnapshotsTest {
    private static final long EVERY_ONE = Long.MAX_VALUE;
    private static final long SECOND = 1000;
    /** A multiple of every period here. */
    private static final long START = Settings.alignDown(Event.START_MILLIS, 3_600_000);

    private static final String WHOLE_GRAPH = "dks --k 1000000";

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyChangedWindowIsAnalysedOnceWhateverRestarts(int seed) {
        Settings model = new Settings(new Epsilon(3), 3, seed % 3 == 0 ? Settings.ALL : 12_000, 500, seed % 4 == 1);
        int graphs = 1 + seed % 3;
        int partitions = 1 + seed % 4;
        List<Event> events = new ArrayList<>(Event.generated(seed, 1500, graphs, 60, 60_000));
        events.add(0, new Event("one-pair", "a", "b", Event.START_MILLIS, 1));
        events.removeIf(event -> (event.timeMillis() - Event.START_MILLIS) / 20_000 == 1 && seed % 2 == 0);
        long endMillis = Event.START_MILLIS + 90_000;
        var chunks = new SentChunks(seed, model, new SnapshotSettings(3600, EVERY_ONE), partitions, 0.03)
                .after(events, endMillis);
        String[] jobs = {"tradeoff", "dks --k 8 --method spannogram", "close=hierarchy --close-only"};

        SimulatedAnalysis analysis =
                new SimulatedAnalysis(seed, partitions, Long.MAX_VALUE, EVERY_ONE, jobs).trickle(chunks, 0.05);

        List<Long> times = LongStream.iterate(START, time -> time <= endMillis, time -> time + 4000)
                .filter(time -> time >= Event.START_MILLIS)
                .boxed()
                .toList();
        int records = 0;
        for (String graph : events.stream().map(Event::graph).distinct().toList()) {
            for (String job : jobs) {
                List<String> expected = Expected.records(events, model, graph, times, job);
                assertThat(of(analysis, graph, NamedJob.parse(job).name()))
                        .isNotEmpty()
                        .isEqualTo(expected);
                records += expected.size();
            }
        }
        assertThat(analysis.published).hasSize(records);
        assertValid(analysis.published);
    }

    @Test
    void shardsOfASearchGiveTheResultOfOneProcess() {
        List<Event> events = Event.generated(5, 6000, 1, 150, 12_000);
        var chunks = sent(Settings.ALL, 2, EVERY_ONE).after(events, Event.START_MILLIS + 12_000);
        List<Long> times = LongStream.rangeClosed(1, 12)
                .mapToObj(second -> Event.START_MILLIS + second * SECOND)
                .toList();

        SimulatedAnalysis analysis = new SimulatedAnalysis(2, EVERY_ONE, "dks --k 6,12").trickle(chunks, 0.3);

        assertThat(analysis.carriedOut)
                .anyMatch(request -> request.shardResults().size() > 1);
        assertThat(analysis.published)
                .isEqualTo(Expected.records(events, model(Settings.ALL), "g0", times, "dks --k 6,12"));
        assertThat(analysis.hasDeletedEverything()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {5000, Settings.ALL})
    void gapOfThirtyYearsCostsNothing(long windowMillis) {
        long laterMillis = START + Duration.ofDays(30 * 365).toMillis();
        List<Event> events = List.of(new Event("g", "a", "b", START, 1), new Event("g", "b", "c", laterMillis, 1));

        var chunks = sent(windowMillis, 3, EVERY_ONE).after(events, laterMillis + SECOND);
        SimulatedAnalysis analysis = new SimulatedAnalysis(3, EVERY_ONE, WHOLE_GRAPH).catchUp(chunks);

        assertThat(chunks.values()).allMatch(partition -> partition.size() < 20);
        List<Long> times = List.of(START + SECOND, START + 6 * SECOND, laterMillis + SECOND);
        assertThat(analysis.published)
                .hasSize(windowMillis == Settings.ALL ? 2 : 3)
                .isEqualTo(Expected.records(events, model(windowMillis), "g", times, WHOLE_GRAPH));
    }

    @Test
    void analysisThatIsTooFarBehindSkipsToTheNewestAndSaysSo() {
        var chunks = sent(Settings.ALL, 2, 4).after(growing(6, 1), START + 6 * SECOND);

        assertThat(new SimulatedAnalysis(2, 5, WHOLE_GRAPH).catchUp(chunks).published)
                .hasSize(6)
                .noneMatch(record -> record.contains("status"));
        List<String> published = new SimulatedAnalysis(2, 4, WHOLE_GRAPH).catchUp(chunks).published;

        assertThat(published).hasSize(2);
        assertSkipped(published.get(0), 1, 5);
        assertThat(published.get(1)).contains(field("time", 6), "\"edges\":6,");
        assertValid(published);
    }

    @Test
    void backfillWritesLittleMoreThanItsNewestSnapshot() {
        List<Event> events = growing(200, 50);
        long endMillis = START + 200 * SECOND;

        var all = sent(Settings.ALL, 2, EVERY_ONE).withHorizon(endMillis).after(events, endMillis);
        var few = sent(Settings.ALL, 2, 10).withHorizon(endMillis).after(events, endMillis);
        SimulatedAnalysis analysis = new SimulatedAnalysis(2, 10, WHOLE_GRAPH).catchUp(few);

        assertThat(bytes(few)).isLessThan(bytes(all) / 8);
        assertThat(analysis.published).hasSize(2);
        assertSkipped(analysis.published.get(0), 1, 199);
        assertThat(analysis.published.get(1)).contains(field("time", 200), "\"edges\":10000,");
        assertThat(analysis.hasDeletedEverything()).isTrue();
    }

    @Test
    void graphThatRestsKeepsItsResultWhileOthersAreSkipped() {
        List<Event> events = growing(9, 1);
        events.add(0, new Event("resting", "a", "b", START, 1));
        SentChunks sent = sent(Settings.ALL, 1, 2);
        List<byte[]> first =
                List.copyOf(sent.after(events.subList(0, 2), START + SECOND).get(0));
        List<byte[]> all = sent.after(events.subList(2, 10), START + 9 * SECOND).get(0);

        SimulatedAnalysis analysis = new SimulatedAnalysis(1, 2, WHOLE_GRAPH)
                .catchUp(Map.of(0, first))
                .catchUp(Map.of(0, all.subList(first.size(), all.size())));

        assertThat(of(analysis, "resting", "dks")).singleElement().asString().contains("\"edges\":1,");
        assertThat(of(analysis, "g", "dks")).hasSize(3);
        assertSkipped(of(analysis, "g", "dks").get(1), 2, 8);
    }

    @Test
    void snapshotThatLacksAChunkIsSkippedAndNotAnalysedInPart() {
        List<byte[]> log = sent(Settings.ALL, 1, EVERY_ONE)
                .after(growing(3, 40), START + 3 * SECOND)
                .get(0);
        log.removeIf(value -> SnapshotMessage.read(value) instanceof Chunk chunk
                && chunk.span().fromMillis() == START + 2 * SECOND
                && chunk.number() == 1);

        List<String> published = new SimulatedAnalysis(1, EVERY_ONE, WHOLE_GRAPH).catchUp(Map.of(0, log)).published;

        assertThat(published).hasSize(3);
        assertSkipped(published.get(1), 2, 2);
        assertThat(published.get(2)).contains("\"edges\":120,");
    }

    @Test
    void jobsThatFailOrNeedTooMuchMemorySaySoAndTheOthersGoOn() {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < 40_000; i++) {
            events.add(new Event("g", "a" + i, "a" + (i + 1), START, 1));
        }
        var chunks = sent(Settings.ALL, 1, EVERY_ONE).after(events, START + SECOND);

        SimulatedAnalysis analysis = new SimulatedAnalysis(
                        1,
                        EVERY_ONE,
                        "lost=tradeoff --start nobody",
                        "huge=transition --max-component 50000",
                        "fine=dks --k 1")
                .catchUp(chunks);

        assertThat(analysis.published).hasSize(3);
        assertThat(of(analysis, "g", "lost").get(0)).contains("\"status\":\"failed\"", "no actor 'nobody'");
        assertThat(of(analysis, "g", "huge").get(0)).contains("\"status\":\"too-large\"", "the job needs about");
        assertThat(of(analysis, "g", "fine").get(0)).contains("\"size\":1,");
        assertValid(analysis.published);
    }

    @Test
    void jobThatRunsTooLongSaysSoAndTheOthersGoOn() {
        var chunks = sent(Settings.ALL, 1, EVERY_ONE)
                .after(Event.generated(1, 3000, 1, 300, SECOND), Event.START_MILLIS + SECOND);

        SimulatedAnalysis analysis = new SimulatedAnalysis(
                        1,
                        1,
                        1000,
                        EVERY_ONE,
                        "slow=dks --method spannogram --samples 10000000 --k 200",
                        "fine=dks --k 1")
                .catchUp(chunks);

        assertThat(of(analysis, "g0", "slow"))
                .singleElement()
                .asString()
                .contains("\"status\":\"timeout\"", "longer than 1s");
        assertThat(of(analysis, "g0", "fine")).singleElement().asString().contains("\"size\":1,");
        assertValid(analysis.published);
    }

    @Test
    void resultLargerThanAnAnswerComesWholeAndASubgraphLargerThanARecordIsRefused() {
        List<Event> events = new ArrayList<>();
        String name = "n".repeat(240);
        for (int i = 0; i < 6000; i++) {
            events.add(new Event("g", name + i, name + (i / 3 * 3 + (i + 1) % 3), START, 1));
        }
        var chunks = sent(Settings.ALL, 1, EVERY_ONE).after(events, START + SECOND);

        SimulatedAnalysis analysis = new SimulatedAnalysis(1, EVERY_ONE, "hierarchy", WHOLE_GRAPH).catchUp(chunks);

        assertThat(of(analysis, "g", "hierarchy"))
                .hasSize(2000)
                .isEqualTo(Expected.records(events, model(Settings.ALL), "g", List.of(START + SECOND), "hierarchy"));
        assertThat(of(analysis, "g", "dks")).singleElement().asString().contains("too-large", "6,000 members");
    }

    private static Settings model(long windowMillis) {
        return new Settings(new Epsilon(3), 3, windowMillis, SECOND, false);
    }

    /** A snapshot each second. */
    private static SentChunks sent(long windowMillis, int partitions, long backlog) {
        return new SentChunks(1, model(windowMillis), new SnapshotSettings(SECOND, backlog), partitions, 0);
    }

    /** New pairs each second, from {@link #START}. */
    private static List<Event> growing(int seconds, int pairsPerSecond) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < seconds * pairsPerSecond; i++) {
            events.add(new Event("g", "a" + i / 100, "b" + i % 100, START + i / pairsPerSecond * SECOND, 1));
        }
        return events;
    }

    private static long bytes(Map<Integer, List<byte[]>> chunks) {
        return chunks.values().stream()
                .flatMap(List::stream)
                .mapToLong(value -> value.length)
                .sum();
    }

    private static List<String> of(SimulatedAnalysis analysis, String graph, String job) {
        return analysis.published.stream()
                .filter(record -> {
                    JsonFields fields = new JsonFields(record.getBytes(UTF_8));
                    return fields.text("graph").equals(graph)
                            && fields.text("job").equals(job);
                })
                .toList();
    }

    private static String field(String name, int second) {
        return "\"" + name + "\":\"" + JsonText.time(START + second * SECOND) + "\"";
    }

    private static void assertSkipped(String record, int fromSecond, int throughSecond) {
        assertThat(record)
                .contains("\"status\":\"skipped\"", field("skippedFrom", fromSecond), field("time", throughSecond));
    }

    private static void assertValid(List<String> records) {
        assertThat(records)
                .allSatisfy(record ->
                        assertThat(Schemas.violations("dense-subgraph", record)).isEmpty());
    }
}
