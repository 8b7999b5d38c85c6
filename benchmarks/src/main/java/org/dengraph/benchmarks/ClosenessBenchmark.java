package org.dengraph.benchmarks;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import nl.cwts.networkanalysis.Clustering;
import org.dengraph.model.Closeness;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.closeness.RuleListener;
import org.dengraph.model.community.Communities;

/** The cost of a step and the heap of the rules that keep state, on generated ties. */
public final class ClosenessBenchmark {
    private static final int TEAM = 20;
    private static final int TIES_PER_ACTOR = 5;
    private static final int CHANGES_PER_STEP = 100;

    private final SplittableRandom random = new SplittableRandom(1);
    private final String[] names;
    private final long[] ties;
    private final int hubTies;
    private final LongOpenHashSet present;

    /** Nine ties in ten lie within teams of 20. Actor 0 has the hub's ties, and a tenth of the changes. */
    private ClosenessBenchmark(int size, int hubTies) {
        this.hubTies = hubTies;
        names = new String[size / TIES_PER_ACTOR];
        Arrays.setAll(names, actor -> "user" + actor);
        ties = new long[size];
        present = new LongOpenHashSet(size);
        Arrays.setAll(ties, this::fresh);
    }

    public static void main(String[] args) {
        ClosenessBenchmark million = new ClosenessBenchmark(1_000_000, 0);
        double seconds = million.secondsPerStep();
        int[] before = EngineBenchmark.leiden(million.names.length, million.ties, new Clustering(million.names.length))
                .result();
        million.change((tie, grade) -> {});
        double leiden = EngineBenchmark.leiden(million.names.length, million.ties, new Clustering(before))
                .seconds();
        System.out.printf(
                "shared-contacts, 1M ties: %.0f us a step; Leiden from its last result: %.2f s, %,.0fx%n",
                1e6 * seconds, leiden, leiden / seconds);
        double small = new ClosenessBenchmark(100_000, 10_000).secondsPerStep();
        double large = new ClosenessBenchmark(10_000_000, 1_000_000).secondsPerStep();
        System.out.printf(
                "with a hub that has a tenth of the ties: %.0f us at 100k, %.0f us at 10M, %.1fx%n",
                1e6 * small, 1e6 * large, large / small);
        for (Closeness closeness :
                List.of(new Closeness.Interactions(32), Closeness.sharedContacts(), Closeness.sharedTargets())) {
            long emptyBytes = HeapBenchmark.liveBytes();
            ClosenessRule rule = million.load(closeness, (actor, other, close) -> {});
            System.out.printf(
                    "%s: %.0f bytes a tie or use, without the names%n",
                    closeness, (double) (HeapBenchmark.liveBytes(rule, million) - emptyBytes) / (double) rule.links());
        }
    }

    private ClosenessRule load(Closeness closeness, RuleListener listener) {
        ClosenessRule rule = ClosenessRule.of(closeness, listener);
        for (long tie : ties) {
            rule.set(
                    names[Relations.low(tie)],
                    names[Relations.high(tie)],
                    closeness instanceof Closeness.SharedContacts ? level() : 1);
        }
        rule.endStep();
        return rule;
    }

    /** The rule and the clustering together, after as many steps to warm up. */
    private double secondsPerStep() {
        Communities communities = new Communities(EngineRun.ETA);
        ClosenessRule rule = load(Closeness.sharedContacts(), communities::setClose);
        communities.step(0);
        int steps = 2000;
        long nanos = 0;
        for (int step = -steps; step < steps; step++) {
            List<Runnable> changes = new ArrayList<>();
            change((tie, grade) -> {
                String actor = String.valueOf(names[Relations.low(tie)].toCharArray());
                String other = String.valueOf(names[Relations.high(tie)].toCharArray());
                changes.add(() -> rule.set(actor, other, grade));
            });
            long startNanos = System.nanoTime();
            changes.forEach(Runnable::run);
            rule.endStep();
            communities.step(step);
            nanos += step < 0 ? 0 : System.nanoTime() - startNanos;
        }
        return (double) nanos / 1e9 / steps;
    }

    private void change(BiConsumer<Long, Integer> sink) {
        for (int i = 0; i < CHANGES_PER_STEP / 2; i++) {
            int at = random.nextInt(ties.length);
            long old = ties[at];
            ties[at] = fresh(at);
            present.remove(old);
            sink.accept(old, 0);
            sink.accept(ties[at], level());
        }
    }

    private int level() {
        return 1 + Integer.numberOfTrailingZeros(random.nextInt() | 256);
    }

    private long fresh(int at) {
        while (true) {
            int actor = random.nextInt(names.length);
            int other = at < hubTies
                    ? 0
                    : random.nextInt(10) == 0
                            ? random.nextInt(names.length)
                            : actor / TEAM * TEAM + random.nextInt(TEAM);
            long tie = (long) Math.min(actor, other) << 32 | Math.max(actor, other);
            if (actor != other && present.add(tie)) {
                return tie;
            }
        }
    }
}
