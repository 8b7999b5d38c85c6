package org.dengraph.app.view.follow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.dengraph.model.community.Membership;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
    private final PublishedTopics topics = new PublishedTopics();

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"0, 999999, 400", "0, 999999, 30", "70500, 120000, 400"})
    void timelineHasEachCommunitysSizeAtEachColumn(long fromMillis, long toMillis, int columns) {
        TreeMap<Long, Map<Long, Integer>> sizesAt = churn();
        try (Following view = new Following(topics, directory).catchUp()) {
            JsonNode timeline = view.ask("g", graph -> graph.timeline(fromMillis, toMillis, columns));
            long start = Instant.parse(timeline.get("start").asText()).toEpochMilli();
            long interval = timeline.get("intervalMillis").asLong();
            int count = timeline.get("members").size();
            assertThat(count).isBetween(15, columns);
            assertThat(start + (count - 1) * interval).isGreaterThanOrEqualTo(Math.min(toMillis, sizesAt.lastKey()));
            for (int column = 0; column < count; column++) {
                Map<Long, Integer> drawn = new HashMap<>();
                for (JsonNode band : timeline.get("bands")) {
                    JsonNode size =
                            band.get("sizes").get(column - band.get("column").asInt());
                    if (size != null) {
                        drawn.put(band.get("id").asLong(), size.asInt());
                    }
                }
                assertThat(drawn)
                        .isEqualTo(sizesAt.floorEntry(start + column * interval).getValue());
                assertThat(timeline.get("members").get(column).asInt())
                        .isEqualTo(
                                drawn.values().stream().mapToInt(size -> size).sum());
            }
            assertThat(timeline.get("flows").findValuesAsText("type")).contains("MERGE", "SPLIT");
        }
    }

    @Test
    void everyActorIsExplainedAsTheEngineSeesIt() {
        churn();
        Set<String> roles = new HashSet<>();
        try (Following view = new Following(topics, directory).catchUp()) {
            for (String actor :
                    texts(view.ask("g", graph -> graph.search("A", 1000)).get("actors"))) {
                Membership expected = topics.graph("g").membership(actor);
                JsonNode answer = view.ask("g", graph -> graph.actor(actor, "", 100));
                assertThat(answer.get("role").asText())
                        .isEqualTo(expected.role().name());
                assertThat(texts(answer.get("communities"))).hasToString("" + expected.communities());
                assertThat(texts(answer.get("close")))
                        .isEqualTo(topics.graph("g").closeActors(actor));
                roles.add(answer.get("role").asText());
            }
        }
        assertThat(roles).hasSize(3);
    }

    @Test
    void manyCommunitiesAndAGiantAreSummarised() {
        for (int i = 0; i < 30_000; i++) {
            topics.flip("g", "hub" + i / 3, "leaf" + i, true);
        }
        for (int i = 0; i < 100_000; i++) {
            topics.flip("g", "giant" + i / 10, "giant" + (i + 1), true);
        }
        topics.step("g", 1000);
        try (Following view = new Following(topics, directory).catchUp()) {
            JsonNode timeline = view.ask("g", graph -> graph.timeline(0, 9000, 400));
            assertThat(timeline.get("bands")).hasSize(24);
            assertThat(timeline.at("/bands/0/sizes/0").asInt()).isEqualTo(100_001);
            assertThat(timeline.at("/members/0").asInt()).isEqualTo(140_001);

            JsonNode network = view.ask("g", graph -> graph.network(1, "giant99999", 150));
            assertThat(texts(network.get("members"))).hasSize(150).startsWith("giant99999");
            assertThat(network.get("relations")).hasSize(149);
            assertThat(network.get("complete").asBoolean()).isFalse();

            JsonNode page = view.ask("g", graph -> graph.communities(Long.MAX_VALUE, 0, 10_000));
            assertThat(page.get("next").asText()).isEqualTo("4-10000");
            assertThat(view.ask("g", graph -> graph.communities(4, 10_000, 10)).findValuesAsText("id"))
                    .containsExactly("10001");

            JsonNode found = view.ask("g", graph -> graph.search("leaf2999", 20));
            assertThat(texts(found.get("actors"))).hasSize(11).startsWith("leaf2999", "leaf29990");
            assertThat(found.get("complete").asBoolean()).isFalse();
        }
    }

    private TreeMap<Long, Map<Long, Integer>> churn() {
        Random random = new Random(3);
        TreeMap<Long, Map<Long, Integer>> sizesAt = new TreeMap<>();
        for (long time = 1000; time <= 200_000; time += 1000 * (1 + random.nextInt(2))) {
            for (int i = 0; i < 6; i++) {
                int actor = random.nextInt(60);
                topics.flip("g", "a" + actor, "a" + (actor + 1 + random.nextInt(3)), random.nextInt(5) < 2);
            }
            topics.step("g", time);
            Map<Long, Integer> sizeOf = new HashMap<>();
            topics.graph("g")
                    .all()
                    .forEach(community ->
                            sizeOf.put(community.id(), community.members().size()));
            sizesAt.put(time, sizeOf);
        }
        return sizesAt;
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(entry -> texts.add(entry.asText()));
        return texts;
    }
}
