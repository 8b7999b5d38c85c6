package org.dengraph.app.tune;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.dengraph.app.replay.Steps;
import org.dengraph.model.Settings;

/** All settings on one graph. They share its window, and a setting works only on the pairs that cross its epsilon. */
final class GraphTrials implements Steps.Observer {
    private final long stepMillis;
    private final IntFunction<String> nameOfActor;
    private final Map<String, String> groupOfActor;
    private final Sums.Common common;
    private final List<Trial> trials = new ArrayList<>();
    private final long[] closeStrengthOfTrial;
    private final BitSet flippedTrials = new BitSet();

    /** Of the active actors, which are those with a pair in the window. */
    private final Int2IntOpenHashMap pairsOfActor = new Int2IntOpenHashMap(0);

    private final PairCount<String> activeByGroup = new PairCount<>();

    private long steps;
    private double activeSum;

    /** The last closed step, which is not yet in the sums. */
    private record State(long timeMillis, int active, long pairs, long pairsInGroup) {}

    private State last = new State(Long.MAX_VALUE, 0, 0, 0);

    GraphTrials(
            Map<Settings, Sums> sumsOfSetting,
            Sums.Common common,
            IntFunction<String> nameOfActor,
            Map<String, String> groupOfActor) {
        this.nameOfActor = nameOfActor;
        this.groupOfActor = groupOfActor;
        this.common = common;
        stepMillis = sumsOfSetting.keySet().iterator().next().stepMillis();
        closeStrengthOfTrial = new long[sumsOfSetting.size()];
        sumsOfSetting.forEach((settings, sums) -> {
            closeStrengthOfTrial[trials.size()] = settings.epsilon().interactionsEachWay();
            trials.add(new Trial(settings.eta(), sums, groupOfActor));
        });
    }

    @Override
    public void strengthChanged(int low, int high, long before, long after) {
        if (before == 0 || after == 0) {
            countPair(low, before == 0 ? 1 : -1);
            countPair(high, before == 0 ? 1 : -1);
        }
        for (int trial = 0; trial < closeStrengthOfTrial.length; trial++) {
            boolean close = after >= closeStrengthOfTrial[trial];
            if (close != (before >= closeStrengthOfTrial[trial])) {
                trials.get(trial).setClose(nameOfActor.apply(low), nameOfActor.apply(high), close);
                flippedTrials.set(trial);
            }
        }
    }

    private void countPair(int actor, int difference) {
        int before = pairsOfActor.addTo(actor, difference);
        boolean gone = before + difference == 0;
        if (gone) {
            pairsOfActor.remove(actor);
        }
        String group = before == 0 || gone ? groupOfActor.get(nameOfActor.apply(actor)) : null;
        if (group != null && gone) {
            activeByGroup.remove(group);
        } else if (group != null) {
            activeByGroup.add(group);
        }
    }

    @Override
    public void stepClosed(long timeMillis) {
        sumUntil(timeMillis);
        for (int trial = flippedTrials.nextSetBit(0); trial >= 0; trial = flippedTrials.nextSetBit(trial + 1)) {
            trials.get(trial).step(timeMillis, steps, activeSum);
        }
        flippedTrials.clear();
        last = new State(timeMillis, pairsOfActor.size(), activeByGroup.possiblePairs(), activeByGroup.pairs());
    }

    /** Takes the end of the log's last step. */
    void finish(long timeMillis) {
        sumUntil(timeMillis + stepMillis);
        trials.forEach(trial -> trial.sumThrough(steps, activeSum));
    }

    private void sumUntil(long timeMillis) {
        if (timeMillis > last.timeMillis()) {
            long unchanged = (timeMillis - last.timeMillis()) / stepMillis;
            steps += unchanged;
            activeSum += (double) unchanged * last.active();
            common.active += (double) unchanged * last.active();
            common.pairs += (double) unchanged * (double) last.pairs();
            common.pairsInGroup += (double) unchanged * (double) last.pairsInGroup();
        }
    }
}
