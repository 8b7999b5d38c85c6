package org.dengraph.app.view.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.view.query.ChangeQueries;
import org.dengraph.app.view.query.ForgottenException;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Community;
import org.dengraph.model.community.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Questions about the past, against the engine's own state after each step. */
class HistoryTest {
    private static final List<Table> INDEXES =
            List.of(Table.values()).subList(Table.HISTORY.ordinal(), Table.values().length);

    private final PublishedTopics topics = new PublishedTopics();
    private final Random random = new Random(3);
    private final TreeMap<Long, List<Community>> stateAt = new TreeMap<>();

    @TempDir
    Path directory;

    @Test
    void everyEarlierStateIsKnownAlsoFromSavedStatesAndAfterRestarts() {
        for (int part = 0; part < 4; part++) {
            try (Following view = new Following(topics, directory)) {
                for (int round = 0; round < 10; round++) {
                    churn(400);
                    view.catchUp();
                }
            }
        }
        try (Following view = new Following(topics, directory).catchUp()) {
            assertPast(view, 0, 97);
        }
        assertThat(rows(Table.MEMBERS_AT)).isPositive();
        assertThat(rows(Table.SIZES_AT)).isPositive();
    }

    @Test
    void storeWithoutIndexesGetsThemWhenItOpens() {
        churn(300);
        new Following(topics, directory).catchUp().close();
        try (ViewStore store = new ViewStore(directory);
                ViewReader reader = store.latest();
                ViewWriter batch = store.batch()) {
            INDEXES.forEach(table -> batch.deleteAll(reader, table.key()));
            batch.write();
        }
        try (Following view = new Following(topics, directory).catchUp()) {
            assertPast(view, 0, 3);
        }
    }

    @Test
    void historyBoundsWhatIsKeptAndEarlierQuestionsAreTold() {
        for (int part = 0; part < 3; part++) {
            try (Following view = new Following(topics, directory, 100_000)) {
                for (int round = 0; round < 20; round++) {
                    churn(30);
                    view.catchUp();
                }
                assertPast(view, stateAt.lastKey() - 100_000, 1);
                assertThatThrownBy(() -> view.read("g", graph -> graph.at(stateAt.lastKey() - 150_000)))
                        .isInstanceOf(ForgottenException.class);
                assertThatThrownBy(() -> view.read(
                                "g", graph -> graph.changes(ChangeFilter.ALL).after(5, 10)))
                        .isInstanceOf(ForgottenException.class);
                assertThat(view.state("g", 100)).isEqualTo(topics.state("g"));
            }
        }
        for (Table table : Table.values()) {
            assertThat(rows(table)).as(table.name()).isLessThan(1000);
        }
    }

    @Test
    void pastIsKnownAgainFromWhereMissingChangesEnd() {
        churn(100);
        topics.deleteChanges();
        churn(10);
        try (Following view = new Following(topics, directory).catchUp()) {
            long knownMillis = stateAt.lastKey();
            churn(100);
            assertPast(view.catchUp(), knownMillis, 1);
            assertThatThrownBy(() -> view.read("g", graph -> graph.at(knownMillis - 1)))
                    .isInstanceOf(ForgottenException.class);
        }
    }

    @Test
    void newViewWithAHistoryPassesOverOldChanges() {
        MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest") {
            @Override
            public synchronized ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                long offset = position(PublishedTopics.CHANGES);
                Change change = new Change(
                        offset + 1, 1000 * offset, ChangeType.ABSORB, 1, List.of(), List.of("a"), List.of(), 1, true);
                addRecord(new ConsumerRecord<>(
                        PublishedTopics.CHANGES.topic(), 0, offset, null, ChangeJson.write("g", change)));
                return super.poll(timeout);
            }
        };
        assertThat(HistoryStart.find(consumer, PublishedTopics.CHANGES, 0, 5_000_000, 1_000_000_000))
                .isBetween(3_998_000L, 4_000_000L);
        assertThat(HistoryStart.find(consumer, PublishedTopics.CHANGES, 0, 5_000_000, Long.MAX_VALUE))
                .isZero();
    }

    @Test
    void filtersFindWhatAScanFindsInPages() {
        churn(300);
        try (Following view = new Following(topics, directory).catchUp()) {
            List<Change> all = changes(view, ChangeFilter.ALL);
            for (int i = 1; i < 30; i++) {
                String actor = "a" + i;
                long id = i;
                assertThat(changes(view, new ChangeFilter(actor, null, Set.of(), 0)))
                        .isNotEmpty()
                        .isEqualTo(all.stream()
                                .filter(c ->
                                        c.joined().contains(actor) || c.left().contains(actor))
                                .toList());
                assertThat(changes(view, new ChangeFilter(null, id, Set.of(), 0)))
                        .isNotEmpty()
                        .isEqualTo(all.stream()
                                .filter(c -> c.community() == id || c.from().contains(id))
                                .toList());
            }
            assertThat(changes(view, new ChangeFilter(null, null, Set.of(ChangeType.MERGE), 9)))
                    .isNotEmpty()
                    .isEqualTo(all.stream()
                            .filter(c -> c.type() == ChangeType.MERGE && c.size() >= 9)
                            .toList());
        }
    }

    @Test
    void pathsAreShortestAndLeadThroughCores() {
        churn(100);
        Communities engine = topics.graph("g");
        try (Following view = new Following(topics, directory).catchUp()) {
            List<String> members = engine.all().stream()
                    .flatMap(community -> community.members().stream())
                    .toList();
            for (String from : members) {
                Map<String, Integer> distanceOf = new HashMap<>(Map.of(from, 0));
                for (Deque<String> open = new ArrayDeque<>(List.of(from)); !open.isEmpty(); ) {
                    String actor = open.remove();
                    engine.closeActors(actor).stream()
                            .filter(other -> distanceOf.putIfAbsent(other, distanceOf.get(actor) + 1) == null
                                    && engine.membership(other).role() == Role.CORE)
                            .forEach(open::add);
                }
                for (String to : members) {
                    JsonNode answer = view.ask("g", graph -> graph.path(from, to));
                    assertThat(answer.get("path")).hasSize(distanceOf.getOrDefault(to, -1) + 1);
                    assertThat(answer.get("complete").asBoolean()).isTrue();
                    answer.get("links")
                            .forEach(link -> assertThat(
                                            engine.closeActors(link.get("from").asText()))
                                    .contains(link.get("to").asText()));
                }
            }
        }
    }

    @Test
    void searchThatGivesUpSaysSo() {
        for (int i = 0; i < 40_000; i++) {
            for (int ahead = 1; ahead <= 3; ahead++) {
                topics.flip("g", "a" + i, "a" + (i + ahead), true);
            }
        }
        topics.step("g", 1000);
        try (Following view = new Following(topics, directory).catchUp()) {
            JsonNode answer = view.ask("g", graph -> graph.path("a0", "a39999"));
            assertThat(answer.get("complete").asBoolean()).isFalse();
            assertThat(answer.get("explanation").asText()).contains("gave up");
        }
    }

    @Test
    void viewThatWasFrozenForADayDoesNotGoOnAsIfNothingHadHappened() {
        churn(5);
        try (Following view = new Following(topics, directory).catchUp()) {
            view.follower.wallClock =
                    () -> System.currentTimeMillis() + Duration.ofDays(1).toMillis();
            churn(5);
            view.consumer.updateEndOffsets(topics.consumer().endOffsets(List.of(PublishedTopics.CHANGELOG)));
            assertThatThrownBy(view::catchUp).isInstanceOf(Follower.StaleException.class);
        }
    }

    private void assertPast(Following view, long fromMillis, int stride) {
        for (long time = fromMillis + 500; time < stateAt.lastKey(); time += 1000L * stride) {
            long at = time;
            List<Community> expected = stateAt.floorEntry(at) == null
                    ? List.of()
                    : stateAt.floorEntry(at).getValue();
            JsonNode listed = view.ask("g", graph -> graph.at(at).communities(Long.MAX_VALUE, 0, 1000));
            assertThat(listed.findValuesAsText("id"))
                    .isEqualTo(expected.stream()
                            .sorted(Comparator.comparingInt(
                                    one -> -one.members().size()))
                            .map(one -> "" + one.id())
                            .toList());
            for (Community one : expected) {
                assertThat(view.read("g", graph -> graph.at(at).community(one.id(), "", 1000))
                                .fields()
                                .get("members"))
                        .isEqualTo(one.members());
            }
            for (int i = 0; i < 60; i += 7) {
                String actor = "a" + i;
                assertThat(view.ask("g", graph -> graph.at(at).actor(actor))
                                .get("communities")
                                .valueStream()
                                .map(JsonNode::asLong))
                        .isEqualTo(expected.stream()
                                .filter(one -> one.members().contains(actor))
                                .map(Community::id)
                                .toList());
            }
        }
    }

    private static List<Change> changes(Following view, ChangeFilter filter) {
        List<Change> all = new ArrayList<>();
        for (long after = 0, before = -1; after != before; ) {
            long seq = after;
            ChangeQueries.Found found =
                    view.read("g", graph -> graph.changes(filter).after(seq, 7));
            found.changes()
                    .forEach(change -> all.add(ChangeJson.parse(change.json()).change()));
            before = after;
            after = found.throughSeq();
        }
        return all;
    }

    private long rows(Table table) {
        long rows = 0;
        try (ViewStore store = new ViewStore(directory);
                ViewReader reader = store.latest();
                Cursor row = reader.scan(table.key())) {
            while (row.next()) {
                rows++;
            }
        }
        return rows;
    }

    /** A clique that never changes keeps one community alive throughout, with borders that come and go. */
    private void churn(int steps) {
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < 6; i++) {
                int actor = random.nextInt(60);
                topics.flip("g", "a" + actor, "a" + (actor + 1 + random.nextInt(3)), random.nextInt(5) < 2);
                topics.flip("g", "lasting", "fixed" + i, true);
            }
            topics.flip("g", "lasting", "guest" + random.nextInt(9), random.nextBoolean());
            long timeMillis = 1000L * (stateAt.size() + 1);
            topics.step("g", timeMillis);
            stateAt.put(timeMillis, topics.graph("g").all());
        }
    }
}
