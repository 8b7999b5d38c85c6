package org.dengraph.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dengraph.app.topology.Event.START_MILLIS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.dengraph.app.FailureException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.log.CapturedLog;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stray dates, skewed clocks and stalls under the default clock settings, with a wall clock near the events. */
class DisorderTest {
    private static final Intake DEFAULTS = new Intake(EventFormat.defaults(), 2000, 2000, 3_600_000);
    private static final Settings MODEL = new Settings(new Epsilon(1), 3, 600_000, 1000, false);
    private static final long DAY = 86_400_000;

    @ParameterizedTest
    @CsvSource({"alone,1", "alone,4", "first,1", "first,4", "runs,1", "runs,4", "percent,1", "percent,4"})
    void strayDatesAheadInABackfillMakeNothingLate(String pattern, int inputs) {
        Simulation service = service(inputs, START_MILLIS + 400 * DAY);
        List<Event> events = new ArrayList<>();
        List<Event> good = Event.generated(inputs, 4000, 1, 60, 3 * 3_600_000);
        for (int i = 0; i < good.size(); i++) {
            int strays = switch (pattern) {
                case "alone" -> i == 1500 ? 1 : 0;
                case "first" -> i < inputs ? 1 : 0;
                case "runs" -> i % 700 == 0 ? 100 : 0;
                default -> i < 3900 && service.random.nextInt(100) == 0 ? 1 : 0;
            };
            for (int stray = 0; stray < strays; stray++) {
                events.add(new Event("g0", "x", "y" + stray % 3, START_MILLIS + 300 * DAY + 1000L * i, 1));
                service.produce(i % inputs, events.get(events.size() - 1).json());
            }
            events.add(good.get(i));
            service.produce(i % inputs, good.get(i).json());
            service.anyTurn(0.01);
            service.anyTurn(0.01);
        }
        service.pass(8000);
        assertThat(service.stats.lateEvents()).isZero();
        assertThat(watermark(service)).isBetween(START_MILLIS + 3 * 3_590_000, START_MILLIS + 3 * 3_610_000);
        assertEqualsReplay(service, events, START_MILLIS + 301 * DAY);
    }

    @Test
    void orderlyBackfillClosesItsStepsWithoutSilenceEvenIfItBeginsAndGoesOnWithDatesFarBehind() {
        Simulation service = service(1, START_MILLIS + 400 * DAY);
        List<Event> good = Event.generated(1, 5000, 1, 60, 5_000_000);
        for (int i = 0; i < good.size(); i++) {
            if (i < 100 || i % 99 == 0) {
                service.produce(0, new Event("g0", "x", "y", START_MILLIS - 4000 * DAY, 1).json());
            }
            service.produce(0, good.get(i).json());
        }
        service.settle(0);
        assertThat(watermark(service)).isGreaterThan(START_MILLIS + 4_890_000);
        assertThat(service.stats.watermark().orElseThrow().graceMillis()).isEqualTo(2000);
        assertThat(service.rejected).isNotEmpty().allMatch(record -> record.contains("\"x\""));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void liveEventsFiftyMinutesAheadNeitherMoveTheClockNorDelayIt(int inputs) {
        Simulation service = service(inputs, START_MILLIS);
        List<Event> events = new ArrayList<>();
        try (CapturedLog log = new CapturedLog()) {
            for (int tick = 0; tick < 400; tick++) {
                for (int partition = 0; partition < inputs; partition++) {
                    live(service, events, partition, tick % 50 == 0 ? 3_000_000 : 0);
                }
                service.pass(100);
                if (tick > 60) {
                    assertThat(service.wallMillis - watermark(service)).isBetween(2000L, 2200L);
                }
            }
            assertThat(log.text())
                    .containsOnlyOnce("is dated 50m ahead of the wall clock")
                    .contains("partition", "offset 0");
        }
        live(service, events, 0, 3_000_000);
        service.pass(30_000);
        assertThat(watermark(service)).isLessThanOrEqualTo(service.wallMillis - 2000);
        assertThat(service.stats.lateEvents()).isZero();
        assertEqualsReplay(service, events, service.wallMillis + 3_500_000);
    }

    /** The slow producer writes to the same partition, or so rarely to another one that it goes idle in between. */
    @ParameterizedTest
    @CsvSource({"0,1", "1,50"})
    void graceWidensToASkewOnceItHasBeenSeenAndNarrowsAgain(int slowPartition, int everyTicks) {
        Simulation service = service(2, START_MILLIS);
        List<Event> events = new ArrayList<>();
        long lateAtFirst = 0;
        for (int tick = 0; tick < 1000; tick++) {
            live(service, events, 0, 0);
            if (tick >= 100 && tick % everyTicks == 0) {
                live(service, events, slowPartition, -10_000);
            }
            service.pass(100);
            lateAtFirst = tick == 200 ? service.stats.lateEvents() : lateAtFirst;
            if (tick == 500) {
                List.copyOf(service.nodes()).forEach(service::restart);
            }
        }
        assertThat(service.stats.lateEvents()).isPositive().isEqualTo(lateAtFirst);
        assertThat(service.stats.watermark().orElseThrow().graceMillis()).isBetween(8000L, 13_000L);
        for (int tick = 0; tick < 300; tick++) {
            live(service, events, 0, 0);
            service.pass(500);
        }
        assertThat(service.stats.watermark().orElseThrow().graceMillis()).isEqualTo(2000);
    }

    @Test
    void producerThatStallsAgainIsCovered() {
        Simulation service = service(1, START_MILLIS);
        List<Event> events = new ArrayList<>();
        List<Long> lateAfterStall = new ArrayList<>();
        for (int stall = 0; stall < 2; stall++) {
            for (int tick = 0; tick < 80; tick++) {
                live(service, events, 0, 0);
                service.pass(500);
            }
            for (int behind = 30_000; behind > 0; behind -= 500) {
                live(service, events, 0, -behind);
            }
            service.pass(100);
            lateAfterStall.add(service.stats.lateEvents());
        }
        assertThat(lateAfterStall.get(1)).isPositive().isEqualTo(lateAfterStall.get(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void unorderedBacklogGivesReplaysLogWhateverItsOrderAndItsWatermarks(int inputs) {
        Simulation service = service(inputs, START_MILLIS + 400 * DAY);
        List<Event> events = new ArrayList<>(Event.generated(inputs, 3000, 2, 40, 3_600_000));
        Collections.shuffle(events, service.random);
        service.produce(0, Event.watermark(START_MILLIS + 1_800_000));
        events.forEach(event -> service.produce(service.random.nextInt(inputs), event.json()));
        for (int partition = 0; partition < inputs; partition++) {
            service.unorderedEndOf.put(
                    partition, (long) service.ingest.get(partition).inbox.size());
        }
        service.ingest.forEach(service::restart);
        service.settle(0.02);
        service.pass(6000);
        assertThat(service.stats.lateEvents()).isZero();
        assertThat(watermark(service)).isGreaterThanOrEqualTo(START_MILLIS + 3_600_000);
        assertThat(service.changes).isEqualTo(Event.replay(events, MODEL, watermark(service)));
    }

    @Test
    void believedJumpAndLateEventsAreToldAndEachLateRecordIsRejectedOnceAcrossRestarts() {
        Simulation service = service(1, START_MILLIS + 400 * DAY);
        try (CapturedLog log = new CapturedLog()) {
            for (int i = 0; i < 300; i++) {
                service.produce(0, new Event("g", "a", "b", START_MILLIS + (i < 150 ? 0 : 9 * DAY), 1).json());
            }
            service.settle(0);
            for (int i = 0; i < 2000; i++) {
                service.produce(0, new Event("g", "a", "late" + i, START_MILLIS, 1).json());
            }
            service.deletedBefore = 800;
            service.settle(0.05);
            assertThat(log.text())
                    .containsOnlyOnce("has jumped 9d ahead")
                    .containsOnlyOnce("is up to 9d late")
                    .containsOnlyOnce("was rejected as late")
                    .contains("--unordered-backlog");
        }
        assertThat(service.rejected)
                .hasSize(2000)
                .filteredOn(Objects::nonNull)
                .hasSize(1500)
                .doesNotHaveDuplicates();
    }

    @Test
    void serviceAtRestSendsLittleAndStillExpiresOnTime() {
        Simulation service = service(2, START_MILLIS);
        service.produce(0, new Event("g", "a", "b", START_MILLIS, 1).json());
        service.produce(0, new Event("g", "a", "c", START_MILLIS, 1).json());
        service.pass(10_000);
        int batches = service.count.get(0).inbox.size();
        service.pass(590_000);
        assertThat(service.count.get(0).inbox.size() - batches).isLessThan(100);
        assertThat(service.changes.get("g")).hasSize(1);
        service.pass(3400);
        assertThat(service.changes.get("g")).hasSize(2);
    }

    @Test
    void batchThatComesTwiceIsRefused() {
        Simulation service = service(1, START_MILLIS);
        service.produce(0, new Event("g", "a", "b", START_MILLIS, 1).json());
        service.settle(0);
        service.count.get(0).read = 0;
        assertThatThrownBy(() -> service.settle(0))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("count twice");
    }

    @Test
    void inputThatIsReadAgainCountsOnceButNewEventsAtUsedOffsetsCount() {
        Simulation service = service(1, START_MILLIS + DAY);
        Stage ingest = service.ingest.get(0).stage;
        byte[] event = new Event("g", "a", "b", START_MILLIS, 1).json();
        for (int[] offsetAndStamp : new int[][] {{0, 5}, {1, 6}, {2, 7}, {0, 5}, {1, 9}, {2, 9}}) {
            ingest.accept(Simulation.bundle(null, event, offsetAndStamp[1], offsetAndStamp[0]), 0);
        }
        assertThat(service.stats.events()).isEqualTo(5);
    }

    private static Simulation service(int inputs, long wallMillis) {
        Simulation service = new Simulation(
                inputs,
                MODEL,
                DEFAULTS,
                inputs,
                2,
                new PieceLimits(2000, 4000, 50, Integer.MAX_VALUE, 2000, 50_000, 1 << 20));
        service.wallMillis = wallMillis;
        return service;
    }

    private static void live(Simulation service, List<Event> events, int partition, long aheadMillis) {
        int actor = service.random.nextInt(300);
        events.add(new Event(
                "g", "a" + actor, "a" + (actor + 1 + service.random.nextInt(3)), service.wallMillis + aheadMillis, 1));
        service.produce(partition, events.get(events.size() - 1).json());
    }

    private static long watermark(Simulation service) {
        return service.stats.watermark().orElseThrow().timeMillis();
    }

    private static void assertEqualsReplay(Simulation service, List<Event> events, long endMillis) {
        for (int partition = 0; partition < service.ingest.size(); partition++) {
            service.produce(partition, Event.watermark(endMillis));
        }
        service.settle(0.01);
        assertThat(service.changes).isNotEmpty().isEqualTo(Event.replay(events, MODEL, endMillis));
    }
}
