package org.dengraph.app.view.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.query.NotFoundException;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.RestoringException;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowerTest {
    private final PublishedTopics topics = new PublishedTopics();
    private final Random random = new Random(7);

    @TempDir
    Path directory;

    @Test
    void showsOnlyWholeStepsHoweverTheTopicsInterleaveAndRestartsFall() {
        Map<String, List<String>> stateAt = new HashMap<>();
        Set<String> seen = new HashSet<>();
        Following view = new Following(topics, directory).catchUp();
        for (int step = 1; step <= 600; step++) {
            String graph = step % 3 == 0 ? "a" : "ab";
            churn(graph, step);
            stateAt.put(graph + step * 1000L, topics.state(graph));
            if (step % 100 == 50) {
                view.close();
                view = new Following(topics, directory);
            }
            view.round(random.nextInt(8), random.nextInt(30));
            try {
                String shown = graph + view.read(graph, GraphView::totals).timeMillis();
                assertThat(view.state(graph, 7)).as(shown).isEqualTo(stateAt.get(shown));
                seen.add(shown);
            } catch (RestoringException | NotFoundException e) {
                // Having no state yet is allowed, and counted below.
            }
        }
        assertThat(seen).hasSizeGreaterThan(200);
        assertThat(view.catchUp().state("ab", 1000)).isNotEmpty().isEqualTo(topics.state("ab"));
        view.close();
    }

    @Test
    void hugeStepStaysHiddenUntilItsHeadWhileOtherGraphsGoOn() {
        star("big", "old", 3);
        topics.step("big", 1000);
        List<String> before = topics.state("big");
        try (Following view = new Following(topics, directory).catchUp()) {
            star("big", "old", 30_000);
            star("small", "hub", 3);
            topics.step("small", 2000);
            view.catchUp();
            assertThat(view.state("big", 10_000)).isEqualTo(before);
            assertThat(view.state("small", 10_000)).hasSize(1);
        }
        try (Following view = new Following(topics, directory).catchUp()) {
            assertThatThrownBy(() -> view.state("big", 10_000)).isInstanceOf(RestoringException.class);
            topics.step("big", 2000);
            assertThat(view.catchUp().state("big", 10_000)).isEqualTo(topics.state("big"));
        }
    }

    @Test
    void restartReadsOnlyWhatIsNewAndRefusesUntilThen() {
        churn("g", 1, 50);
        new Following(topics, directory).catchUp().close();
        topics.flip("g", "x", "y", true);
        topics.step("g", 51_000);
        try (Following view = new Following(topics, directory)) {
            view.round(0, 0);
            assertThatThrownBy(() -> view.state("g", 100)).isInstanceOf(RestoringException.class);
            assertThat(view.round(1000, 1000)).isEqualTo(2);
            assertThat(view.state("g", 100)).isNotEmpty().isEqualTo(topics.state("g"));
        }
    }

    @Test
    void membersAreRightWhenRetentionHasDeletedUnreadChanges() {
        churn("g", 1, 50);
        new Following(topics, directory).catchUp().close();
        for (int stepsKept : new int[] {0, 5}) {
            churn("g", 100 + 100 * stepsKept, 60);
            topics.deleteChanges();
            churn("g", 170 + 100 * stepsKept, stepsKept);
            try (Following view = new Following(topics, directory).catchUp()) {
                assertThat(view.state("g", 100)).isNotEmpty().isEqualTo(topics.state("g"));
                churn("g", 180 + 100 * stepsKept, 10);
                assertThat(view.catchUp().state("g", 100)).isEqualTo(topics.state("g"));
                assertThat(view.read("g", GraphView::totals).communities())
                        .isEqualTo(topics.graph("g").count());
            }
        }
    }

    @Test
    void storeThatMayHaveMissedDeletionsIsNotBuiltOn() {
        churn("g", 1, 5);
        new Following(topics, directory).catchUp().close();
        try (ViewStore store = new ViewStore(directory);
                ViewWriter batch = store.batch()) {
            batch.put(
                    Table.OFFSET.key(),
                    NumberRow.write(
                            System.currentTimeMillis() - Duration.ofDays(1).toMillis()));
            batch.write();
        }
        churn("g", 6, 5);
        assertThatThrownBy(() -> new Following(topics, directory)).isInstanceOf(Follower.StaleException.class);
    }

    @Test
    void damagedStoreIsBuiltAgain() throws Exception {
        churn("g", 1, 50);
        new Following(topics, directory).catchUp().close();
        Files.writeString(directory.resolve(ViewStore.LAYOUT).resolve("CURRENT"), "damaged");
        try (Following view = new Following(topics, directory).catchUp()) {
            assertThat(view.state("g", 100)).isNotEmpty().isEqualTo(topics.state("g"));
        }
    }

    @Test
    void graphThatTheServiceForgetsIsForgotten() {
        topics.flip("g", "a", "b", true);
        topics.step("g", 1000);
        try (Following view = new Following(topics, directory).catchUp()) {
            assertThat(view.ask("g", graph -> graph.actor("a", "", 10))
                            .get("explanation")
                            .asText())
                    .isEqualTo("Not a core: 1 close actor, needs 3. Noise, because it is close to no core.");
            topics.flip("g", "a", "b", false);
            topics.step("g", 2000);
            topics.add(PublishedTopics.CHANGELOG, GraphLayout.headKey("g"), null);
            assertThatThrownBy(() -> view.catchUp().state("g", 10)).isInstanceOf(NotFoundException.class);
        }
    }

    @Test
    void showsEachJobsLatestCompleteResultAndSkipsForeignRecords() {
        dense("dks", 2, 1, true);
        dense("dks", 1, 2, true);
        dense("tradeoff", 1, 3, true);
        topics.add(PublishedTopics.DENSE, null, null);
        topics.add(PublishedTopics.CHANGES, null, "hello".getBytes(UTF_8));
        dense("tradeoff", 2, 4, false);
        try (Following view = new Following(topics, directory).catchUp()) {
            assertThat(view.ask("g", graph -> graph.denseSubgraphs(10)).findValuesAsText("size"))
                    .containsExactly("1", "3");
            dense("tradeoff", 2, 5, true);
            assertThat(view.catchUp()
                            .ask("g", graph -> graph.denseSubgraphs(10))
                            .findValuesAsText("size"))
                    .containsExactly("1", "4", "5");
        }
    }

    private void dense(String job, int day, int size, boolean last) {
        String json = "{\"graph\":\"g\",\"job\":\"%s\",\"time\":\"2001-05-0%dT00:00:00Z\",\"size\":%d,\"last\":%b}";
        topics.add(
                PublishedTopics.DENSE,
                null,
                json.formatted(job, day, size, last).getBytes(UTF_8));
    }

    private void star(String graph, String hub, int leaves) {
        for (int i = 0; i < leaves; i++) {
            topics.flip(graph, hub, "leaf" + i, true);
        }
    }

    private void churn(String graph, int firstStep, int steps) {
        for (int step = firstStep; step < firstStep + steps; step++) {
            churn(graph, step);
        }
    }

    private void churn(String graph, int step) {
        for (int i = 0; i < 6; i++) {
            int actor = random.nextInt(40);
            topics.flip(graph, "a" + actor, "a" + (actor + 1 + random.nextInt(3)), random.nextInt(5) < 2);
        }
        topics.step(graph, step * 1000L);
    }
}
