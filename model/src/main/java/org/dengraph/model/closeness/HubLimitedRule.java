package org.dengraph.model.closeness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * The paper's rule with a hub size: tied actors are close unless one of them has too many ties.
 *
 * <p>An actor's ties are walked only in the step in which it becomes a hub or ceases to be one. It then has no more
 * ties than the hub size plus those that the step changed, so a lasting hub costs nothing, however large it is.
 */
final class HubLimitedRule implements ClosenessRule {
    private final RuleListener listener;
    private final NameNumbers names = new NameNumbers();
    private final NumberSets tiesOf = new NumberSets();
    private final HubSizes sizes;
    /** The lower number first, with 1 if the pair was tied before the step. */
    private final ChangedPairs changed = new ChangedPairs();

    private long ties;

    HubLimitedRule(int hubSize, RuleListener listener) {
        this.listener = listener;
        sizes = new HubSizes(hubSize, names);
    }

    @Override
    public void set(String name, String otherName, int grade) {
        if (name.equals(otherName)) {
            throw new IllegalArgumentException("a tie needs two actors; got " + name + " twice");
        }
        boolean tied = grade > 0;
        int actor = names.number(name, tied);
        int other = names.number(otherName, tied);
        if (actor == NameNumbers.UNKNOWN || other == NameNumbers.UNKNOWN || tiesOf.contains(actor, other) == tied) {
            return;
        }
        changed.putIfAbsent(Math.min(actor, other), Math.max(actor, other), tied ? 0 : 1);
        setOneEnd(actor, other, tied);
        setOneEnd(other, actor, tied);
        ties += tied ? 1 : -1;
    }

    @Override
    public void endStep() {
        changed.forEach((actor, other, before) -> {
            boolean tied = tiesOf.contains(actor, other);
            if (tied != (before == 1)) {
                listener.tieChanged(names.name(actor), names.name(other), tied ? 1 : 0, false);
            }
            judge(actor, other, before == 1, tied);
        });
        for (int i = 0; i < sizes.touched.size(); i++) {
            if (crossesHubSize(sizes.touched.get(i))) {
                judgeUnchangedTies(sizes.touched.get(i));
            }
        }
        changed.clear();
        sizes.endStep(listener);
    }

    @Override
    public long links() {
        return ties;
    }

    @Override
    public List<Hub> hubs() {
        return sizes.hubs();
    }

    private void setOneEnd(int actor, int other, boolean tied) {
        if (tied) {
            tiesOf.add(actor, other);
        } else {
            tiesOf.remove(actor, other);
        }
        sizes.add(actor, tied ? 1 : -1);
    }

    private boolean crossesHubSize(int actor) {
        return sizes.wasHub(actor) != sizes.isHub(actor);
    }

    private void judgeUnchangedTies(int actor) {
        IntArrayList others = tiesOf.copy(actor, new IntArrayList());
        for (int i = 0; i < others.size(); i++) {
            int other = others.getInt(i);
            boolean judgedByOther = other < actor && crossesHubSize(other);
            if (!judgedByOther && !changed.contains(Math.min(actor, other), Math.max(actor, other))) {
                judge(actor, other, true, true);
            }
        }
    }

    private void judge(int actor, int other, boolean wasTied, boolean tied) {
        boolean wasClose = wasTied && !sizes.wasHub(actor) && !sizes.wasHub(other);
        boolean close = tied && !sizes.isHub(actor) && !sizes.isHub(other);
        if (close != wasClose) {
            listener.closeChanged(names.name(actor), names.name(other), close);
        }
    }
}
