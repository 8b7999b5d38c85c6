package org.dengraph.app.tune;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.dengraph.app.replay.Steps;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.closeness.RuleListener;
import org.dengraph.model.window.LinkGrader;

/** All settings on one graph. They share its directed counts, and those that differ only in eta share their close relations. */
final class GraphTrials implements Steps.Observer {
    private final long stepMillis;
    private final IntFunction<String> nameOfActor;
    private final Map<String, String> groupOfActor;
    private final Sums.Common common;
    private final List<Trial> trials = new ArrayList<>();
    private final List<Relations> relations = new ArrayList<>();
    private final List<Relations> changed = new ArrayList<>();
    private final boolean separatesTargets;

    /** One rule with one epsilon, and the trials that it feeds. */
    private final class Relations implements RuleListener {
        final List<Trial> fed = new ArrayList<>();
        final LinkGrader grader;
        final ClosenessRule rule;
        final boolean undirected;
        boolean isChanged;
        boolean hasFlipped;

        Relations(Settings settings) {
            grader = new LinkGrader(settings, this::link);
            rule = ClosenessRule.of(settings.closeness(), this);
            undirected = settings.undirected();
        }

        private void link(int actor, int other, int before, int grade) {
            rule.set(nameOfActor.apply(actor), nameOfActor.apply(other), grade);
            if (!isChanged) {
                changed.add(this);
            }
            isChanged = true;
        }

        @Override
        public void closeChanged(String actor, String other, boolean close) {
            fed.forEach(trial -> trial.setClose(actor, other, close));
            hasFlipped = true;
        }
    }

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
        separatesTargets = sumsOfSetting.keySet().iterator().next().separatesTargets();
        Map<Settings, Relations> relationsOf = new HashMap<>();
        sumsOfSetting.forEach((settings, sums) -> {
            trials.add(new Trial(settings.eta(), sums, groupOfActor));
            relationsOf
                    .computeIfAbsent(settings.withDensity(settings.epsilon().toString(), 2), Relations::new)
                    .fed
                    .add(trials.get(trials.size() - 1));
        });
        relations.addAll(relationsOf.values());
    }

    @Override
    public void countsChanged(int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
        long before = forwardBefore + backwardBefore;
        long after = forward + backward;
        countPair(
                low,
                separatesTargets
                        ? Long.signum(forward) - Long.signum(forwardBefore)
                        : Long.signum(after) - Long.signum(before));
        countPair(
                high,
                separatesTargets
                        ? Long.signum(backward) - Long.signum(backwardBefore)
                        : Long.signum(after) - Long.signum(before));
        for (Relations one : relations) {
            if (one.undirected) {
                one.grader.countsChanged(low, high, before, before, after, after);
            } else {
                one.grader.countsChanged(low, high, forwardBefore, backwardBefore, forward, backward);
            }
        }
    }

    private void countPair(int actor, int difference) {
        if (difference == 0) {
            return;
        }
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
        for (Relations one : changed) {
            one.rule.endStep();
            if (one.hasFlipped) {
                one.fed.forEach(trial -> trial.step(timeMillis, steps, activeSum));
            }
            one.isChanged = false;
            one.hasFlipped = false;
        }
        changed.clear();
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
