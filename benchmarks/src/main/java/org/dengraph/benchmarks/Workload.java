package org.dengraph.benchmarks;

import java.util.SplittableRandom;

/**
 * Generated interactions among teams of 20. One event in eight takes the pairs in turn, so that all of them occur. The
 * others favour some pairs by a power law, so that many pairs hover around being close.
 */
final class Workload {
    private static final int TEAM = 20;
    private static final int PAIRS_PER_ACTOR = 5;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int pairs;
    private long events;

    Workload(int pairs) {
        this.pairs = pairs;
    }

    void sendNext(Testbed testbed, long timeMillis) {
        int pair = (int) (events % 8 == 0 ? events / 8 % pairs : pairs * Math.pow(random.nextDouble(), 3));
        events++;
        send(testbed, pair, timeMillis);
    }

    void send(Testbed testbed, int pair, long timeMillis) {
        int actor = pair / PAIRS_PER_ACTOR;
        int other = actor / TEAM * TEAM + (actor + 1 + pair % PAIRS_PER_ACTOR) % TEAM;
        boolean forward = random.nextBoolean();
        testbed.send("default", "user" + (forward ? actor : other), "user" + (forward ? other : actor), timeMillis);
    }
}
