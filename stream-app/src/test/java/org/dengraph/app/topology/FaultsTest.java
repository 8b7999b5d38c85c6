package org.dengraph.app.topology;

import static org.dengraph.app.topology.Event.START_MILLIS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Real processes, real kills. Each test ends with the log that the engine gives in memory. */
class FaultsTest {
    private static final long SEED = Long.getLong("dengraph.seed", 1);
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final Settings MODEL = new Settings(new Epsilon(2), 3, 24 * HOUR, HOUR, false);
    private static final int EVENTS_PER_HOUR = 2000;

    @TempDir
    private Path directory;

    /** Idleness is on: a partition that lags after a fault must not be taken for a quiet one. */
    @Tag("long")
    @Test
    void killsLostStateABrokerRestartAndASecondInstanceOn12PartitionsAnd50Graphs() {
        try (Backfill run = new Backfill(directory, SEED, MODEL, 12, events(200, 50), "--threads", 2)) {
            run.start(false);
            run.runInto(hour(40));
            run.killService(false, hour(45));
            run.runInto(hour(80));
            run.killService(true, hour(85));
            run.runInto(hour(120));
            run.killBroker(hour(125));
            run.visit(hour(160), false);
            run.verify();
        }
    }

    static Stream<Closeness> rules() {
        return Stream.of(new Closeness.Interactions(3), new Closeness.SharedTargets(4, 1));
    }

    @Test
    void embeddedBrokerAndServiceKilledTogetherOnOnePartition() {
        killEmbeddedService(Closeness.sharedContacts());
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("rules")
    void killEmbeddedService(Closeness rule) {
        try (Backfill run = new Backfill(
                directory,
                SEED,
                MODEL.withCloseness(rule).withDensity("1/2", 3),
                1,
                events(100, 1),
                "--snapshot-every=never")) {
            run.start(true);
            run.runInto(hour(70));
            run.killService(false, hour(75));
            run.verify();
        }
    }

    @Test
    void communityOf200000IsCreatedInOneStepAndSplitInAnotherWithAKillInBetweenItsRecords() {
        Settings model = new Settings(new Epsilon(1), 2, 2 * HOUR, HOUR, false);
        // Two trees, of the even and the odd members. Only the bridge between them is not renewed.
        List<Event> events = new ArrayList<>(List.of(new Event("g", "member0", "member1", hour(0), 1)));
        for (int hour = 0; hour < 2; hour++) {
            for (int member = 2; member < 200_000; member++) {
                events.add(
                        new Event("g", "member" + member, "member" + (2 * (member / 8) + member % 2), hour(hour), 1));
            }
        }
        events.add(new Event("g", "nobody", "nobody", hour(2), 1));
        try (Backfill run = new Backfill(directory, SEED, model, 4, events, "--idle-timeout", "never")) {
            run.start(false);
            run.produceUntil(Long.MAX_VALUE);
            run.closeSteps(model.stepEnd(hour(1)));
            run.output().awaitMoreThan(0, Output.PATIENCE);
            run.closeSteps(model.stepEnd(hour(2)));
            run.killService(false, hour(2));
            run.verify();
        }
    }

    /** 60 faults in all. Run it with {@code -DexcludedGroups= -Dgroups=long}. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1, 1, true, false", "4, 50, false, true", "12, 50, false, false"})
    void twentyRandomFaults(int partitions, int graphs, boolean embedded, boolean cumulative) {
        int faults = 20;
        Settings model = cumulative ? new Settings(new Epsilon(2), 3, Settings.ALL, HOUR, false) : MODEL;
        try (Backfill run = new Backfill(
                directory, SEED, model, partitions, events(40 * faults + 10, graphs), "--threads", embedded ? 1 : 2)) {
            run.start(embedded);
            for (int fault = 0; fault < faults; fault++) {
                int kind = embedded ? 0 : run.random.nextInt(8);
                if (kind == 7) {
                    run.visit(hour(40 * fault + 20), true);
                }
                run.runInto(hour(40 * fault + 35));
                if (kind == 6) {
                    run.killBroker(hour(40 * fault + 40));
                } else {
                    run.killService(kind >= 4, hour(40 * fault + 40));
                }
            }
            run.verify();
            System.out.println(
                    "Output resumed after " + run.resumptions.stream().sorted().toList());
        }
    }

    /** The middle of a step, so that the clock of a quiet stream closes none during a pause. */
    private static long hour(int hours) {
        return MODEL.stepEnd(START_MILLIS) + hours * HOUR + HOUR / 2;
    }

    private static List<Event> events(int hours, int graphs) {
        return Event.generated(SEED, hours * EVENTS_PER_HOUR, graphs, 5000 / graphs, hours * HOUR);
    }
}
