package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.dengraph.model.Closeness;

/**
 * Actors are close if they use enough of the same targets, hubs aside.
 *
 * <p>A changed use is weighed against the other users of its target, who are at most the hub size. A use of a lasting
 * hub costs constant time. A step first takes away all that ends and then adds all that begins, so a pair can only be
 * lost and then regained, and the lost pairs are all that has to be remembered to report net changes.
 */
final class SharedTargetsRule implements ClosenessRule {
    private final RuleListener listener;
    private final NameNumbers actors = new NameNumbers();
    private final NameNumbers targets = new NameNumbers();
    private final NumberSets usersOf = new NumberSets();
    private final HubSizes sizes;
    private final TargetOverlaps overlaps;
    private final LinkBatch batch;
    /** The actor and the target, with 1 if the use holds after the step. */
    private final ChangedPairs changedUses = new ChangedPairs();
    /** The lower number first. */
    private final ChangedPairs lostPairs = new ChangedPairs();

    private int[] usesOf = IntArrays.EMPTY_ARRAY;
    private long uses;

    SharedTargetsRule(Closeness.SharedTargets options, RuleListener listener) {
        this.listener = listener;
        sizes = new HubSizes(options.hubSize(), targets);
        overlaps = new TargetOverlaps(options.minShared(), usersOf, this::flip);
        batch = new LinkBatch(
                actors, targets, (actor, target, grade) -> changedUses.put(actor, target, grade > 0 ? 1 : 0));
    }

    @Override
    public void set(String name, String targetName, int grade) {
        batch.add(name, targetName, grade);
    }

    @Override
    public void endStep() {
        batch.flush();
        usesOf = IntArrays.grow(usesOf, actors.limit());
        changedUses.forEach(this::countUse);
        crossHubSize(true);
        changedUses.forEach(this::endUse);
        changedUses.forEach(this::beginUse);
        crossHubSize(false);
        lostPairs.forEach(
                (actor, other, unused) -> listener.closeChanged(actors.name(actor), actors.name(other), false));
        changedUses.forEach((actor, target, unused) -> {
            if (usesOf[actor] == 0) {
                actors.forget(actor);
            }
        });
        lostPairs.clear();
        changedUses.clear();
        sizes.endStep(listener);
    }

    @Override
    public long links() {
        return uses;
    }

    @Override
    public List<String> shared(String name, String otherName) {
        int actor = actors.number(name, false);
        int other = actors.number(otherName, false);
        return actor == NameNumbers.UNKNOWN || other == NameNumbers.UNKNOWN
                ? List.of()
                : targets.sortedNames(overlaps.sharedTargets(actor, other));
    }

    @Override
    public List<Hub> hubs() {
        return sizes.hubs();
    }

    private void countUse(int actor, int target, int after) {
        int gain = after - (usersOf.contains(target, actor) ? 1 : 0);
        sizes.add(target, gain);
        usesOf[actor] += gain;
        uses += gain;
        if (gain != 0) {
            listener.useChanged(actors.name(actor), targets.name(target), gain > 0);
        }
    }

    private void endUse(int actor, int target, int after) {
        if (after == 0 && usersOf.contains(target, actor)) {
            usersOf.remove(target, actor);
            if (countsThroughout(target)) {
                overlaps.remove(actor, target);
            }
        }
    }

    private void beginUse(int actor, int target, int after) {
        if (after == 1 && !usersOf.contains(target, actor)) {
            usersOf.add(target, actor);
            if (countsThroughout(target)) {
                overlaps.add(actor, target);
            }
        }
    }

    private boolean countsThroughout(int target) {
        return !sizes.wasHub(target) && !sizes.isHub(target);
    }

    /** Takes out all uses of the targets that become hubs, or puts in those of the targets that cease to be hubs. */
    private void crossHubSize(boolean becomeHubs) {
        for (int i = 0; i < sizes.touched.size(); i++) {
            int target = sizes.touched.get(i);
            if (sizes.isHub(target) == becomeHubs && sizes.wasHub(target) != becomeHubs) {
                usersOf.copy(target, new IntArrayList()).forEach((int actor) -> {
                    if (becomeHubs) {
                        overlaps.remove(actor, target);
                    } else {
                        overlaps.add(actor, target);
                    }
                });
            }
        }
    }

    private void flip(int actor, int other, boolean close) {
        int low = Math.min(actor, other);
        int high = Math.max(actor, other);
        if (!close) {
            lostPairs.put(low, high, 0);
        } else if (!lostPairs.remove(low, high)) {
            listener.closeChanged(actors.name(actor), actors.name(other), true);
        }
    }
}
