package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dengraph.app.topology.Event.START_MILLIS;

import java.util.List;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;

/** Two input partitions under a simulated wall clock: a window of 20 s, steps of 1 s, grace and idle timeout of 2 s. */
class IdlenessTest {
    private static final Settings MODEL = new Settings(new Epsilon(1), 2, 20_000, 1000, false);

    private Simulation service = service(2000);

    @Test
    void silentPartitionHoldsAStepForTheIdleTimeoutAfterAnotherPassedIt() {
        service.pass(10_000);
        send(0, "a", "b", 0);
        service.produce(0, Event.watermark(START_MILLIS + 100_000));
        service.pass(1900);
        assertThat(log()).isEmpty();
        assertThat(service.stats.watermark().orElseThrow().heldBackBy()).isEqualTo(1);

        service.pass(600);
        assertThat(log()).hasSize(2);
    }

    @Test
    void backfillIntoAQuietServiceWaitsForThePartitionThatIsFetchedLater() {
        service.pass(10_000);
        send(0, "a", "b", 0);
        send(0, "a", "a", 100_000);
        send(1, "b", "c", 0);
        service.pass(30_000, 1);
        assertThat(log()).isEmpty();

        service.pass(3000);
        assertThat(log().get(0)).contains("[\"a\",\"b\",\"c\"]");
        assertThat(service.stats.lateEvents()).isZero();
    }

    @Test
    void whenAllAreIdleTimeGoesOnFromTheHighestTimeAtThePaceOfTheWallClock() {
        send(0, "a", "b", 0);
        service.pass(22_500);
        assertThat(log()).singleElement().asString().contains("CREATE");

        service.pass(1000);
        assertThat(log().get(1)).contains("REMOVE", "2001-09-09T01:47:01Z");
    }

    @Test
    void restartDoesNotSetTheQuietClockBack() {
        send(0, "a", "b", 0);
        service.pass(15_000);
        List.copyOf(service.nodes()).forEach(service::restart);
        service.pass(8500);
        assertThat(log()).hasSize(2);
    }

    @Test
    void streamOfRejectedRecordsDoesNotHoldTimeBack() {
        send(0, "a", "b", 0);
        for (int i = 0; i < 8; i++) {
            service.produce(1, "junk".getBytes(UTF_8));
            service.pass(500);
        }
        assertThat(log()).hasSize(1);
    }

    @Test
    void idleTimeoutNeverTurnsBothOff() {
        service = service(Long.MAX_VALUE);
        send(0, "a", "b", 0);
        send(0, "a", "a", 100_000);
        service.pass(60_000);
        assertThat(log()).isEmpty();
    }

    @Test
    void eventFarBehindItsOwnPartitionCountsWhileAnotherHoldsItsStepOpen() {
        service = service(Long.MAX_VALUE);
        service.produce(0, Event.watermark(START_MILLIS + 500_000));
        send(0, "a", "b", 0);
        service.settle(0);
        service.produce(1, Event.watermark(START_MILLIS + 1000));
        service.settle(0);
        assertThat(log()).hasSize(1);
        assertThat(service.rejected).isEmpty();
    }

    @Test
    void eventWithManyTargetsThatTheQuietClockHasLeftBehindIsRejectedOnce() {
        send(0, "a", "a", 0);
        service.pass(45_000);
        String late =
                "{\"source\":\"a\",\"target\":[\"a\",\"b\",\"c\",\"d\",\"e\",\"f\"],\"time\":" + START_MILLIS + "}";
        service.produce(0, late.getBytes(UTF_8));
        service.pass(5000);
        assertThat(service.rejected).containsExactly(late);
        assertThat(service.stats.pairs()).isZero();
    }

    private static Simulation service(long idleMillis) {
        Intake intake = new Intake(EventFormat.defaults(), 2000, idleMillis, 3_600_000);
        return new Simulation(7, MODEL, intake, 2, 3, Simulation.TINY);
    }

    private void send(int partition, String source, String target, long afterMillis) {
        service.produce(partition, new Event("g", source, target, START_MILLIS + afterMillis, 1).json());
    }

    private List<String> log() {
        return service.changes.getOrDefault("g", List.of());
    }
}
