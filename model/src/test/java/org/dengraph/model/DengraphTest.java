package org.dengraph.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.dengraph.model.community.NaiveCommunities;
import org.junit.jupiter.api.Test;

class DengraphTest {
    private record Event(String source, String target, long timeMillis, long count) {}

    private final List<Change> log = new ArrayList<>();

    @Test
    void tenLinesFindACommunityThatExpiresAWeekLater() {
        Dengraph graph = new Dengraph(Settings.defaults(), log::add);
        for (String other : List.of("bob", "cy")) {
            graph.add("ann", other, 0, 3);
            graph.add(other, " ann ", 0, 3);
        }
        graph.advanceTo(1000);
        assertThat(graph.communities().get(0).members()).containsExactly("ann", "bob", "cy");

        graph.advanceTo(Long.MAX_VALUE);
        assertThat(log).extracting(Change::type).containsExactly(ChangeType.CREATE, ChangeType.REMOVE);
        assertThat(log.get(1).timeMillis()).isEqualTo(Duration.ofDays(7).toMillis() + 1000);
    }

    @Test
    void everyStepEqualsCountingTheWindowAgainAlsoWithLateEventsAndHugeCounts() {
        for (int seed = 0; seed < 80; seed++) {
            Random random = new Random(seed);
            long unit = seed % 4 == 3 ? 500_000_000 : 1;
            Epsilon epsilon = new Epsilon((1 + seed % 3) * (unit == 1 ? 1 : 3 * unit));
            long window = seed % 7 == 0 ? Settings.ALL : 10L * (1 + random.nextInt(9));
            Settings settings = new Settings(epsilon, 2 + seed % 3, window, 10, seed % 5 == 0);
            Dengraph graph = new Dengraph(settings, log::add);
            NaiveCommunities naive = new NaiveCommunities(settings.eta());
            List<Event> events = new ArrayList<>();
            for (long end = -200; end < 400; end += 10) {
                for (int i = random.nextInt(4) == 0 ? 0 : random.nextInt(60); i > 0; i--) {
                    long first = end / 50 + random.nextInt(12);
                    Event event = new Event(
                            "a" + first,
                            "a" + (first + random.nextInt(5) - 2),
                            end + 30 - random.nextInt(70),
                            unit * (1 + i % 2));
                    events.add(event);
                    boolean counts = !event.source.equals(event.target)
                            && (end == -200 || window == Settings.ALL || event.timeMillis >= end - window);
                    assertEquals(counts, graph.add(event.source, event.target, event.timeMillis, event.count));
                }
                if (end == -200) {
                    for (long early = -240; early < end; early += 10) {
                        graph.advanceTo(early);
                        naive.step(early, closePairs(events, settings, early));
                    }
                }
                log.clear();
                graph.advanceTo(end + random.nextInt(10));
                assertEquals(naive.step(end, closePairs(events, settings, end)), log, "seed " + seed + " at " + end);
            }
            assertThat(naive.all()).isEqualTo(graph.communities());
        }
    }

    @Test
    void weeklyStepsEndOnMondays() {
        Settings weekly = Settings.defaults().withWindow(Duration.ofDays(7), Duration.ofDays(7));
        assertThat(Instant.ofEpochMilli(
                        weekly.stepEnd(Instant.parse("2001-05-09T09:30:00Z").toEpochMilli())))
                .isEqualTo("2001-05-14T00:00:00Z");
    }

    @Test
    void epsilonIsComparedExactly() {
        assertThat(Epsilon.parse("1/3").interactionsEachWay()).isEqualTo(3);
        assertThat(Epsilon.parse("0.33").interactionsEachWay()).isEqualTo(4);
        assertThatThrownBy(() -> Epsilon.parse("3/2")).hasMessageContaining("at most 1");
    }

    @Test
    void badCountsAndBrokenNamesAreRefused() {
        Dengraph graph = new Dengraph(Settings.defaults(), log::add);
        assertThatThrownBy(() -> graph.add("a", "b", 0, 0)).hasMessageContaining("count");
        assertThatThrownBy(() -> graph.add("a", "b" + (char) 0xD800, 0, 1)).hasMessageContaining("surrogate");
        assertThat(graph.add("a", Character.toString(0x1F600), 0, 1)).isTrue();
    }

    private static List<List<String>> closePairs(List<Event> events, Settings settings, long endMillis) {
        Map<List<String>, Long> counts = new HashMap<>();
        for (Event event : events) {
            if (event.timeMillis < endMillis && endMillis - event.timeMillis <= settings.windowMillis()) {
                counts.merge(List.of(event.source, event.target), event.count, Long::sum);
                if (settings.undirected()) {
                    counts.merge(List.of(event.target, event.source), event.count, Long::sum);
                }
            }
        }
        return counts.keySet().stream()
                .filter(pair -> !pair.get(0).equals(pair.get(1)))
                .filter(pair -> settings.epsilon()
                        .isClose(counts.get(pair), counts.getOrDefault(List.of(pair.get(1), pair.get(0)), 0L)))
                .toList();
    }
}
