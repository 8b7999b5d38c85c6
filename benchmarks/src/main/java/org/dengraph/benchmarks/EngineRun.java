package org.dengraph.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Step;

/** The incremental engine at eta 3 on changing relations. Only the engine's own work is timed. */
final class EngineRun {
    static final int ETA = 3;
    static final int FLIPS_PER_STEP = 100;

    private record Flip(String actor, String other, boolean close) {}

    /** Means, so that the rare costly step counts. */
    record Cost(double secondsPerStep, double flipsPerStep, double membershipsPerStep) {
        double microsPerFlip() {
            return 1e6 * secondsPerStep / flipsPerStep;
        }
    }

    final Communities communities = new Communities(ETA);

    private final Relations relations;

    EngineRun(Relations relations) {
        this.relations = relations;
        relations.forEach((actor, other) -> communities.setClose(actor, other, true));
        communities.step(0);
    }

    Cost run(int steps) {
        long nanos = 0;
        long flipped = 0;
        long memberships = 0;
        for (int i = 0; i < steps; i++) {
            // New strings, as the service has them from a record.
            List<Flip> flips = new ArrayList<>();
            relations.change(
                    FLIPS_PER_STEP,
                    (actor, other, close) -> flips.add(
                            new Flip(String.valueOf(actor.toCharArray()), String.valueOf(other.toCharArray()), close)));
            long startNanos = System.nanoTime();
            flips.forEach(flip -> communities.setClose(flip.actor(), flip.other(), flip.close()));
            Step step = communities.step(i);
            nanos += System.nanoTime() - startNanos;
            flipped += flips.size();
            memberships += step.memberships().size();
        }
        return new Cost(nanos / 1e9 / steps, (double) flipped / steps, (double) memberships / steps);
    }
}
