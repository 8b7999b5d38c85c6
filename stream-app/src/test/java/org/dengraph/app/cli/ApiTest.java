package org.dengraph.app.cli;

import static java.net.http.HttpResponse.BodyHandlers.ofLines;
import static java.net.http.HttpResponse.BodyHandlers.ofString;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.http.Api;
import org.dengraph.app.topology.Folding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Enron through two instances: first up to its busiest day, then to its end. */
class ApiTest {
    private static final String GRAPH = "/api/v1/graphs/default";
    private static final Instant PEAK = Instant.parse("2001-11-03T00:00:00Z");
    private static final List<String> SETTINGS =
            List.of("--window", "28d", "--step", "1d", "--idle-timeout", "never", "--partitions", "2");

    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", SharedBroker.newName());

    @Test
    @Timeout(300)
    void eitherInstanceAnswersWithTheFoldedChangeLog(@TempDir Path directory) throws Exception {
        List<String> log = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        List<String> untilPeak = log.stream()
                .takeWhile(line -> !Instant.parse(line.replaceAll(".*\"time\":\"([^\"]+).*", "$1"))
                        .isAfter(PEAK))
                .toList();
        try (Cli.Running one = service.serve(directory, SETTINGS)) {
            Api first = new Api(one.err());
            assertThat(first.get("/api/v1/graphs").get("graphs")).isEmpty();
            assertThat(first.get(GRAPH + "/timeline").get("bands")).isEmpty();
            send(true);
            assertState(first, untilPeak);
            assertMetrics(first, untilPeak);
            assertPathAndTable(first, untilPeak);
            try (Cli.Running two = service.serve(directory, SETTINGS)) {
                Api second = new Api(two.err());
                assertState(second, untilPeak);
                assertLineage(second);
                assertPathAndTable(second, untilPeak);
                assertMistakes(second);
                String stream = GRAPH + "/changes/stream?after=1";
                try (Stream<String> lines =
                        first.send(stream, ofLines(), "Last-Event-ID", "100").body()) {
                    send(false);
                    Iterator<String> events =
                            lines.filter(line -> line.matches("(id|data): .*")).iterator();
                    for (int seq = 101; seq <= log.size(); seq++) {
                        assertThat(events.next()).isEqualTo("id: " + seq);
                        assertThat(events.next()).isEqualTo("data: " + log.get(seq - 1));
                    }
                }
                assertState(first, log);
                assertState(second, log);
                assertPastAndFilters(second, untilPeak, log);
            }
            for (String path : List.of("/dense-subgraphs", "/timeline", "/actors?search=1", "/communities/1/network")) {
                first.get(GRAPH + path);
            }
            first.get("/healthz");
            assertThat(first.send("/metrics/lean", ofString()).body())
                    .contains("dengraph_grace_seconds 2.0")
                    .hasSizeLessThan(20_000);
            assertPastAndFilters(first, untilPeak, log);
            await().atMost(Service.PATIENCE).untilAsserted(() -> first.get("/readyz"));
            assertThat(first.unusedPaths()).isEmpty();
        }
    }

    private void send(boolean beforePeak) throws Exception {
        String rows = Files.readAllLines(PublicData.file("data/events/enron.csv")).stream()
                .skip(1)
                .filter(row -> beforePeak == Long.parseLong(row.split(",")[2]) < PEAK.getEpochSecond())
                .collect(joining("\n", "source,target,time\n", "\n"));
        service.run(rows, "send", "-");
    }

    private static void assertState(Api api, List<String> log) throws Exception {
        await().atMost(Service.PATIENCE).until(() -> api.get(GRAPH).get("seq").asInt() >= log.size());
        Map<String, Set<Long>> folded = Folding.ofChanges(Map.of("default", log));
        Map<String, Set<Long>> communitiesOf = new TreeMap<>();
        for (JsonNode listed : pages(api, "/communities?limit=2", "communities")) {
            String path = "/communities/" + listed.get("id") + "?limit=10";
            List<JsonNode> members = pages(api, path, "members");
            List<JsonNode> cores = pages(api, path, "cores");
            assertThat(members).hasSize(listed.get("size").asInt());
            for (JsonNode member : members) {
                String key = "default/" + member.asText();
                communitiesOf
                        .computeIfAbsent(key, unused -> new TreeSet<>())
                        .add(listed.get("id").asLong());
                JsonNode actor = api.get(GRAPH + "/actors/" + member.asText());
                assertThat(actor.get("communities").valueStream().map(JsonNode::asLong))
                        .containsExactlyElementsOf(folded.get(key));
                assertThat(actor.get("explanation").asText())
                        .startsWith(cores.contains(member) ? "A core" : "Not a core: 1 close actor, needs 2");
            }
        }
        assertThat(communitiesOf).isEqualTo(folded);
        assertThat(pages(api, "/changes?limit=200", "changes"))
                .map(JsonNode::toString)
                .isEqualTo(log);
    }

    private static void assertPastAndFilters(Api api, List<String> untilPeak, List<String> log) throws Exception {
        Map<String, Set<Long>> communitiesOf = new TreeMap<>();
        for (JsonNode listed : pages(api, "/communities?limit=2&at=" + PEAK, "communities")) {
            for (JsonNode member :
                    pages(api, "/communities/" + listed.get("id") + "?limit=10&at=2001-11-03", "members")) {
                communitiesOf
                        .computeIfAbsent("default/" + member.asText(), unused -> new TreeSet<>())
                        .add(listed.get("id").asLong());
                assertThat(api.get(GRAPH + "/actor?at=" + PEAK + "&name=" + member.asText())
                                .get("communities"))
                        .contains(listed.get("id"));
            }
        }
        assertThat(communitiesOf).isEqualTo(Folding.ofChanges(Map.of("default", untilPeak)));
        List<String> of24 = log.stream().filter(line -> line.contains("\"24\"")).toList();
        assertThat(pages(api, "/changes?limit=5&actor=24", "changes"))
                .map(JsonNode::toString)
                .isEqualTo(of24);
        try (Stream<String> lines =
                api.send(GRAPH + "/changes/stream?after=0&actor=24", ofLines()).body()) {
            assertThat(lines.filter(line -> line.startsWith("data: "))
                            .limit(of24.size())
                            .map(line -> line.substring(6)))
                    .isEqualTo(of24);
        }
    }

    private static void assertPathAndTable(Api api, List<String> log) throws Exception {
        JsonNode members = api.get(GRAPH + "/communities/56").get("members");
        assertThat(api.get(GRAPH + "/path?from=" + members.get(0).asText() + "&to="
                                + members.get(9).asText())
                        .findValuesAsText("reason"))
                .isNotEmpty()
                .containsOnly("they interacted at least 3 times each way within 28d");
        assertThat(api.send(GRAPH + "/members.csv", ofString()).body().lines())
                .startsWith("actor,role,community")
                .hasSize(1
                        + Folding.ofChanges(Map.of("default", log)).values().stream()
                                .mapToInt(Set::size)
                                .sum());
    }

    private static void assertLineage(Api api) throws Exception {
        JsonNode ended = api.get(GRAPH + "/communities/89");
        assertThat(ended.get("members")).isEmpty();
        assertThat(ended.at("/lineage/splitFrom")).hasToString("[56]");
        assertThat(ended.at("/lineage/ended").asText()).isEqualTo("2001-11-03T00:00:00Z");
        assertThat(ended.at("/lineage/mergedInto").asInt()).isEqualTo(56);
        assertThat(ended.at("/lineage/links").findValuesAsText("type")).containsExactly("SPLIT", "MERGE");
    }

    private static void assertMistakes(Api api) throws Exception {
        Map<String, String> fieldOf = Map.of(
                "/communities?limit=0",
                "limit",
                "/communities?limt=5",
                "limt",
                "/communities?after=x",
                "after",
                "/communities/first",
                "id",
                "/changes?after=-1",
                "after",
                "/changes?after=99999999999999999999",
                "after",
                "/changes/stream?after=1&after=2",
                "after",
                "/timeline?from=yesterday",
                "from",
                "/actors/%FF",
                "name",
                "/actors/" + "x".repeat(257),
                "name");
        for (Map.Entry<String, String> mistake : fieldOf.entrySet()) {
            assertThat(api.get(GRAPH + mistake.getKey(), 400).get("field").asText())
                    .isEqualTo(mistake.getValue());
        }
        assertThat(api.get("/api/v1/graphs/a%20b", 400).get("field").asText()).isEqualTo("graph");
        for (String unknown : List.of("s/communities", "/communities/5000", "/actors/nobody", "s/changes/stream")) {
            api.get(GRAPH + unknown, 404);
        }
    }

    private static void assertMetrics(Api api, List<String> log) throws Exception {
        long events = api.get("/api/v1/status").get("events").asLong();
        long merges = log.stream().filter(line -> line.contains("MERGE")).count();
        List<String> lines = api.send("/metrics", ofString())
                .body()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(events).isGreaterThan(20_000);
        assertThat(lines)
                .allMatch(line -> line.startsWith("dengraph_"))
                .contains(
                        "dengraph_events_total " + (double) events,
                        "dengraph_changes_total{type=\"MERGE\"} " + (double) merges,
                        "dengraph_rejected_total{reason=\"late\"} 0.0",
                        "dengraph_communities{graph=\"default\"} 5.0",
                        "dengraph_largest_community_share{graph=\"default\"} " + 39.0 / 62,
                        "dengraph_watermark_seconds " + (double) PEAK.getEpochSecond())
                .anyMatch(line -> line.startsWith("dengraph_kafka_stream_thread_commit_total"));
    }

    private static List<JsonNode> pages(Api api, String path, String field) throws Exception {
        List<JsonNode> entries = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.get(GRAPH + path + after);
            page.get(field).forEach(entries::add);
            after = page.get("next").isNull()
                    ? null
                    : "&after=" + page.get("next").asText();
        }
        return entries;
    }
}
