package org.dengraph.benchmarks;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.record.JsonFields;

/**
 * What the default snapshots cost a backfill, at its worst: 400 days with a window of {@code all} that grows to two
 * million pairs. Each run is timed from the start of its process.
 */
public final class SnapshotBenchmark {
    private static final int EVENTS = 4_000_000;
    private static final int PAIRS = 2_000_000;
    private static final int TEAM = 20;
    private static final int PAIRS_PER_ACTOR = 8;
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();
    private static final long START_MILLIS = 18_000 * DAY_MILLIS;
    private static final long END_MILLIS = START_MILLIS + 400 * DAY_MILLIS;

    private SnapshotBenchmark() {}

    public static void main(String[] args) throws Exception {
        double without = run("never");
        System.out.printf("with snapshots it takes %.2f times as long%n", run("1d") / without);
    }

    private static double run(String every) throws Exception {
        try (Testbed testbed = new Testbed()) {
            for (int i = 0; i < EVENTS; i++) {
                int actor = i % PAIRS / PAIRS_PER_ACTOR;
                int other = actor / TEAM * TEAM + (actor + 1 + i % PAIRS_PER_ACTOR) % TEAM;
                long timeMillis = START_MILLIS + (END_MILLIS - START_MILLIS) * i / EVENTS;
                testbed.send(
                        "default",
                        "user" + (i < PAIRS ? actor : other),
                        "user" + (i < PAIRS ? other : actor),
                        timeMillis);
            }
            testbed.mark("default", END_MILLIS);

            long startNanos = System.nanoTime();
            Process service = testbed.serve(List.of("--window=all", "--snapshot-every=" + every));
            testbed.awaitChange(parsed -> parsed.change().joined().contains("a"));
            double seconds = secondsSince(startNanos);
            System.out.printf("--snapshot-every %s: the last change after %.1f s%n", every, seconds);
            if (!every.equals("never")) {
                awaitResults(testbed, service, startNanos);
            }
            return seconds;
        }
    }

    private static void awaitResults(Testbed testbed, Process service, long startNanos) throws Exception {
        Set<String> jobs = new HashSet<>(Set.of("hierarchy", "dks"));
        Set<Long> analysed = new HashSet<>();
        try (TopicReader reader =
                new TopicReader(testbed.connection, Testbed.TOPICS.denseSubgraphs(), Long.MAX_VALUE)) {
            while (!jobs.isEmpty()) {
                testbed.requireAlive(service);
                for (var record : reader.poll()) {
                    JsonFields fields = new JsonFields(record.value());
                    boolean found = fields.all().containsKey("members");
                    if (found) {
                        analysed.add(fields.timeMillis("time"));
                    }
                    if (fields.timeMillis("time") == END_MILLIS && fields.flag("last")) {
                        jobs.remove(fields.text("job"));
                        System.out.printf(
                                "  %s on the newest snapshot after %.1f s: %s%n",
                                fields.text("job"),
                                secondsSince(startNanos),
                                found ? fields.all().get("rank") + " found" : fields.text("reason"));
                    }
                }
            }
        }
        System.out.printf("  %d of 400 snapshots were analysed%n", analysed.size());
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
