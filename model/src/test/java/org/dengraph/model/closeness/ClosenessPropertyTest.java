package org.dengraph.model.closeness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.dengraph.model.Closeness;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;
import org.dengraph.model.Similarity;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.NaiveCommunities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClosenessPropertyTest {
    private record Event(String source, String target, long timeMillis, long count) {}

    static IntStream seeds() {
        return IntStream.range(0, 90);
    }

    /** Few actors and small options, so that levels and similarities tie, hubs come and go, and names play both parts. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyStepEqualsTheNaiveRule(int seed) {
        Random random = new Random(seed);
        Closeness rule = switch (seed % 3) {
            case 0 -> new Closeness.Interactions(3 + random.nextInt(4));
            case 1 -> new Closeness.SharedContacts(3 + random.nextInt(7), new Similarity(1 + random.nextInt(6), 6));
            default -> new Closeness.SharedTargets(3 + random.nextInt(3), 1 + random.nextInt(2));
        };
        Settings settings = new Settings(
                new Epsilon(1 + seed / 3 % 2),
                2 + random.nextInt(2),
                10L * (2 + random.nextInt(5)),
                10,
                seed % 3 < 2 && seed % 5 == 0,
                rule,
                seed % 4 == 0 ? new Exclusions(List.of("*7")) : Exclusions.NONE);
        List<Change> log = new ArrayList<>();
        Dengraph graph = new Dengraph(settings, log::add);
        NaiveCommunities naive = new NaiveCommunities(settings.eta());
        List<Event> events = new ArrayList<>();
        List<Change> expected = new ArrayList<>();
        for (long end = 10; end <= 500; end += 10) {
            for (int i = random.nextInt(seed % 3 == 1 ? 60 : 30); i > 0; i--) {
                int source = (int) (end / 60) + random.nextInt(14);
                Event event = new Event(
                        "n" + source, "n" + Math.abs(source + random.nextInt(9) - 4), end - 1, 1 + random.nextInt(4));
                events.add(event);
                graph.add(event.source, event.target, event.timeMillis, event.count);
            }
            graph.advanceTo(end);
            List<List<String>> close = new NaiveRules(counts(events, settings, end), settings).closePairs();
            expected.addAll(naive.step(end, close));
            assertEquals(expected, log, "at " + end);
            close.forEach(pair -> assertThat(graph.closeActors(pair.get(0))).contains(pair.get(1)));
        }
        assertThat(log).isNotEmpty();
    }

    /** Two actors with hundreds of targets each have their overlap stored, which small cases never reach. */
    @Test
    void busyActorsStayCloseExactlyWhileTheyShareEnough() {
        Set<Set<String>> close = new HashSet<>();
        ClosenessRule rule = ClosenessRule.of(
                new Closeness.SharedTargets(3, 70),
                (p, q, is) -> assertThat(is ? close.add(Set.of(p, q)) : close.remove(Set.of(p, q)))
                        .isTrue());
        Random random = new Random(1);
        boolean[][] uses = new boolean[4][700];
        int closeSteps = 0;
        for (int step = 0; step < 400; step++) {
            for (int i = 0; i < 150; i++) {
                int actor = random.nextInt(4);
                int target = random.nextInt(700);
                uses[actor][target] = random.nextDouble() < 0.35 + 0.3 * Math.sin(step / 20.0 + actor);
                rule.set("p" + actor, "t" + target, uses[actor][target] ? 1 : 0);
            }
            rule.endStep();
            long shared = IntStream.range(0, 700)
                    .filter(t -> uses[0][t] && uses[1][t] && !(uses[2][t] && uses[3][t]))
                    .count();
            assertEquals(shared >= 70, close.contains(Set.of("p0", "p1")), "step " + step);
            assertThat(rule.shared("p0", "p1")).hasSize((int) shared);
            closeSteps += shared >= 70 ? 1 : 0;
        }
        assertThat(closeSteps).isBetween(20, 380);
    }

    @Test
    void timeThatWouldOverflowIsRefused() {
        assertThatThrownBy(() -> new Dengraph(Settings.defaults(), change -> {}).add("a", "b", Long.MAX_VALUE, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1970");
    }

    private static Map<List<String>, Long> counts(List<Event> events, Settings settings, long endMillis) {
        Map<List<String>, Long> counts = new HashMap<>();
        for (Event event : events) {
            boolean excluded =
                    !settings.exclusions().isEmpty() && (event.source.endsWith("7") || event.target.endsWith("7"));
            if (event.timeMillis >= endMillis - settings.windowMillis() && !excluded) {
                counts.merge(List.of(event.source, event.target), event.count, Long::sum);
                if (settings.undirected()) {
                    counts.merge(List.of(event.target, event.source), event.count, Long::sum);
                }
            }
        }
        return counts;
    }
}
