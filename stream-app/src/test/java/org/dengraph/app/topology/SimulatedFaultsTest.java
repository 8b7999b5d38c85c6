package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.state.CountHead;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.model.Closeness;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;
import org.dengraph.model.Similarity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promise under any interleaving of tasks, with restarts wherever a commit can fall. */
class SimulatedFaultsTest {
    private static final long SPAN_MILLIS = 60_000;
    private static final Intake NEVER_IDLE = new Intake(EventFormat.defaults(), 2000, Long.MAX_VALUE, 3_600_000);

    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void changeLogEqualsReplay(int seed) {
        long window = seed % 4 == 0 ? Settings.ALL : 12_000;
        Settings model = new Settings(
                new Epsilon(1 + seed % 3),
                2 + seed % 3,
                window,
                seed % 2 == 0 ? 500 : 3000,
                seed % 5 == 0 && seed < 80,
                rule(seed),
                seed % 7 == 3 ? new Exclusions(List.of("a1*")) : Exclusions.NONE);
        int inputs = 1 + seed % 5;
        Simulation service = new Simulation(seed, model, NEVER_IDLE, inputs, 1 + seed / 3 % 4, Simulation.TINY);
        List<Event> events =
                Event.generated(seed, 3000, 1 + seed % 3, seed % 8 == 0 ? 8 : 40 / (1 + seed % 3), SPAN_MILLIS).stream()
                        .map(e -> new Event(
                                e.graph(),
                                e.source(),
                                e.target(),
                                e.timeMillis() - service.random.nextInt(2000),
                                e.count()))
                        .toList();
        for (Event event : events) {
            service.produce(service.random.nextInt(inputs), event.json());
            for (int turns = service.random.nextInt(1 + seed % 7); turns > 0; turns--) {
                service.anyTurn(0.02);
            }
        }
        long endMillis = model.stepEnd(Event.START_MILLIS + SPAN_MILLIS);
        IntStream.range(0, inputs).forEach(partition -> service.produce(partition, Event.watermark(endMillis)));
        service.settle(0.01);

        Map<String, List<String>> expected = Event.replay(events, model, endMillis);
        assertThat(expected).isNotEmpty();
        assertThat(service.restarts).isPositive();
        assertEquals(expected, service.changes);
        assertEquals(Folding.ofChanges(expected), Folding.ofMemberships(service.memberships.values()));
        assertThat(service.stats.lateEvents()).isZero();
    }

    private static Closeness rule(int seed) {
        return switch (seed / 20) {
            case 2 -> new Closeness.Interactions(3 + seed % 3);
            case 3 -> new Closeness.SharedContacts(3 + seed % 4, new Similarity(5, 6));
            case 4 -> new Closeness.SharedTargets(3 + seed % 3, 1 + seed % 3 / 2);
            default -> Closeness.interactions();
        };
    }

    /** Few pairs and many events, so that checkpoints are written, replaced and dropped; late events reach behind them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void restartFromACheckpointOfASlidingWindowChangesNothing(int seed) {
        Settings model = new Settings(new Epsilon(30), 2, 20_000, 500, seed % 2 == 0);
        Simulation service = new Simulation(
                seed, model, NEVER_IDLE, 1, 2, new PieceLimits(120, 400, 3, Integer.MAX_VALUE, 20, 5000, 1 << 20));
        List<String> expected = new ArrayList<>();
        Dengraph engine = new Dengraph(model, change -> expected.add(new String(ChangeJson.write("g", change), UTF_8)));
        boolean hadCheckpoint = false;
        for (int second = 0; second < 150; second++) {
            long closedMillis = Event.START_MILLIS + 1000L * second;
            service.produce(0, Event.watermark(closedMillis));
            engine.advanceTo(closedMillis);
            service.settle(0.05);
            for (int i = second / 50 == 1 ? 1 : 40; i > 0; i--) {
                int actor = service.random.nextInt(6);
                long timeMillis = closedMillis + (i % 20 == 0 ? -service.random.nextInt(15_000) : 1000 - 20 * i);
                Event event =
                        new Event("g", "a" + actor, "a" + (actor ^ 1), timeMillis, model.undirected() ? 1 : 1 + i % 2);
                if (service.random.nextInt(model.undirected() ? 9 : 6) == 0 || i % 3 == 0 && second % 40 < 15) {
                    service.produce(0, event.json());
                    engine.add(event.source(), event.target(), timeMillis, event.count());
                }
            }
            hadCheckpoint |= second > 0
                    && CountHead.read(service.count.get(0).stores.get("window").get(Bytes.wrap(CountHead.KEY)))
                                    .checkpointMillis()
                            > 0;
        }
        service.produce(0, Event.watermark(Event.START_MILLIS + 400_000));
        engine.advanceTo(Event.START_MILLIS + 400_000);
        service.settle(0);
        service.produce(0, Event.watermark(Event.START_MILLIS + 420_000));
        service.settle(0);
        assertThat(hadCheckpoint).isTrue();
        assertThat(service.changes.get("g")).hasSizeGreaterThan(3).isEqualTo(expected);
        assertThat(service.storedKeys()).isEqualTo(8);
    }

    /** The graph store lags in a backfill, so each restart here applies steps again whose changes have been published. */
    @ParameterizedTest
    @ValueSource(ints = {0, 40, 60, 80})
    void backfillWritesTheGraphStoreLateAndPublishesEachChangeOnce(int seed) {
        Settings model = new Settings(new Epsilon(1), 3, 5000, 500, seed < 80, rule(seed), Exclusions.NONE);
        PieceLimits roomy = new PieceLimits(120, 400, 3, Integer.MAX_VALUE, 1 << 30, 1 << 30, 1 << 20);
        Simulation service = new Simulation(seed, model, NEVER_IDLE, 1, 1, roomy);
        Simulation.Node cluster = service.cluster.get(0);
        List<Event> events = Event.generated(seed, 1000, 2, 20, SPAN_MILLIS);
        long endMillis = model.stepEnd(Event.START_MILLIS + SPAN_MILLIS);
        events.forEach(event -> service.produce(0, event.json()));
        service.produce(0, Event.watermark(endMillis));
        service.backlogged = true;
        for (int turn = 0; turn < 10_000; turn++) {
            service.anyTurn(0.002);
        }
        Map<String, List<String>> expected = Event.replay(events, model, endMillis);
        assertThat(service.changes).isNotEmpty().isEqualTo(expected);
        assertThat(cluster.stores.get(StoreNames.GRAPH_STORE).approximateNumEntries())
                .isZero();

        service.wallMillis += 30_000;
        service.settle(0);
        assertThat(cluster.stores.get(StoreNames.GRAPH_STORE).approximateNumEntries())
                .isPositive();

        service.backlogged = false;
        service.restart(cluster);
        service.produce(0, Event.watermark(endMillis + 10_000));
        service.settle(0.01);
        assertEquals(Event.replay(events, model, endMillis + 10_000), service.changes);
    }

    @Test
    void whatHasLeftTheWindowLeavesTheStoresAndTheHeap() {
        Settings model = new Settings(new Epsilon(1), 3, 5000, 1000, false);
        Simulation service = new Simulation(1, model, NEVER_IDLE, 1, 2, Simulation.TINY);
        Event.generated(1, 3000, 3, 100, SPAN_MILLIS).forEach(event -> service.produce(0, event.json()));
        service.produce(0, new Event("no-community", "a", "b", Event.START_MILLIS + SPAN_MILLIS, 1).json());
        service.settle(0.01);
        assertThat(service.stats.relations()).isPositive();

        service.produce(0, Event.watermark(Event.START_MILLIS + 2 * SPAN_MILLIS));
        service.settle(0);

        assertThat(List.of(service.stats.pairs(), service.stats.names(), service.stats.relations()))
                .containsOnly(0L);
        assertThat(service.memberships).isEmpty();
        int tasks = 5;
        int statuses = 2;
        int graphsThatHadCommunities = 3;
        assertThat(service.storedKeys()).isEqualTo(tasks + statuses + graphsThatHadCommunities);
    }

    @Test
    void windowOfAllStoresItsPairsAndNotItsHistory() {
        Settings model = new Settings(new Epsilon(4000), 2, Settings.ALL, 1000, false);
        Simulation service = new Simulation(1, model, NEVER_IDLE, 1, 1, Simulation.TINY);
        for (int i = 0; i < 8000; i++) {
            service.produce(0, new Event("g", "a" + i % 2, "a" + (1 - i % 2), Event.START_MILLIS + 100L * i, 1).json());
            service.anyTurn(0.01);
        }
        service.settle(0);
        assertThat(service.storedKeys()).isLessThan(50);
        assertThat(service.changes).isEmpty();

        service.restart(service.count.get(0));
        service.produce(0, Event.watermark(Event.START_MILLIS + 800_000));
        service.settle(0);
        assertThat(service.changes.get("g")).singleElement().asString().contains("CREATE", "2001-09-09T02:00:00Z");
    }
}
