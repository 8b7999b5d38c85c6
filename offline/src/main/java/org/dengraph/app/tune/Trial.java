package org.dengraph.app.tune;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.replay.CommunitySizes;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Step;

/** One setting on one graph. It adds to its sums only when its communities change, for all the steps since the last time. */
final class Trial {
    private record Cell(long community, String group) {}

    private final Communities communities;
    private final Sums sums;
    private final Map<String, String> groupOfActor;
    private final Map<String, List<Long>> communitiesOfMember = new HashMap<>();
    private final CommunitySizes sizes = new CommunitySizes();
    private final PairCount<Long> inCommunity = new PairCount<>();
    private final PairCount<Cell> inCommunityAndGroup = new PairCount<>();
    private long summedSteps;
    private double summedActive;

    Trial(int eta, Sums sums, Map<String, String> groupOfActor) {
        communities = new Communities(eta);
        this.sums = sums;
        this.groupOfActor = groupOfActor;
    }

    void setClose(String actor, String other, boolean close) {
        communities.setClose(actor, other, close);
    }

    /** Takes the number of the graph's steps before this one, and the sum of their active actors. */
    void step(long timeMillis, long steps, double active) {
        sumThrough(steps, active);
        Step step = communities.step(timeMillis);
        step.changes().forEach(sizes::apply);
        int changed = 0;
        int leavers = 0;
        for (Membership membership : step.memberships()) {
            String actor = membership.actor();
            List<Long> after = membership.communities();
            List<Long> before =
                    after.isEmpty() ? communitiesOfMember.remove(actor) : communitiesOfMember.put(actor, after);
            if (!after.equals(before)) {
                changed++;
                leavers += after.isEmpty() ? 1 : 0;
                regroup(actor, before == null ? List.of() : before, after);
            }
        }
        // The first state has nothing to differ from.
        sums.changed += steps == 0 ? 0 : changed;
        sums.couldChange += steps == 0 ? -changed : leavers;
    }

    private void regroup(String actor, List<Long> before, List<Long> after) {
        String group = groupOfActor.get(actor);
        if (group != null && !before.isEmpty()) {
            inCommunity.remove(before.get(0));
            inCommunityAndGroup.remove(new Cell(before.get(0), group));
        }
        if (group != null && !after.isEmpty()) {
            inCommunity.add(after.get(0));
            inCommunityAndGroup.add(new Cell(after.get(0), group));
        }
    }

    void sumThrough(long steps, double active) {
        double unchanged = (double) (steps - summedSteps);
        sums.members += unchanged * communitiesOfMember.size();
        sums.couldChange += unchanged * communitiesOfMember.size();
        sums.largest += unchanged * sizes.largest();
        sums.communitiesTimesActive += (active - summedActive) * communities.count();
        sums.pairsInCommunity += unchanged * (double) inCommunity.pairs();
        sums.pairsInCommunityAndGroup += unchanged * (double) inCommunityAndGroup.pairs();
        summedSteps = steps;
        summedActive = active;
    }
}
