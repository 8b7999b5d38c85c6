package org.dengraph.app.topology.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.MembershipJson;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.Writes.Target;
import org.dengraph.app.topology.runtime.BackgroundComputation;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Role;
import org.dengraph.model.community.Step;
import org.jspecify.annotations.Nullable;

/** One step of one graph: takes its flips, applies the rule, clusters, and hands on the output and the updates of the store. */
final class GraphStep {
    /** About how many relations cost as much work as one tie or use of a rule that keeps state. */
    static final int RULE_WEIGHT = 16;

    /** Any step may split a community and visit all its relations. About this many visits cost as much as changing one. */
    private static final int VISITS_PER_CHANGE = 20;

    private final TaskContext task;
    private final String graph;
    private final ClusteredGraph state;
    private final Communities communities;
    private final long timeMillis;
    private final GraphStoreBuffer updates;

    /** Null if the step's output was published before a restart. */
    private final @Nullable StepWriter output;

    private final long relationsBefore;

    private @Nullable BackgroundComputation<Step> computation;
    private long flips;

    private int changesWritten;
    private int membershipsWritten;

    GraphStep(
            TaskContext task,
            ClusteredGraph state,
            long timeMillis,
            GraphStoreBuffer updates,
            @Nullable StepWriter output) {
        this.task = task;
        this.state = state;
        graph = state.name;
        communities = state.communities;
        this.timeMillis = timeMillis;
        this.updates = updates;
        this.output = output;
        relationsBefore = communities.relations();
        state.beginStep(updates);
    }

    void flip(EntryReader entry) {
        state.rule.set(new String(entry.source(), UTF_8), new String(entry.target(), UTF_8), (int) entry.amount());
        flips++;
    }

    /** Does a piece of the work that follows the last flip. */
    Stage.Work work() {
        if (computation == null) {
            long size = relationsBefore / VISITS_PER_CHANGE + flips * RULE_WEIGHT;
            computation = new BackgroundComputation<>(task, size, () -> {
                state.rule.endStep();
                return communities.step(timeMillis);
            });
        }
        Step step = computation.poll();
        if (step == null) {
            return Stage.Work.WAITING;
        }
        if (output != null && changesWritten < step.changes().size()) {
            write(step.changes().get(changesWritten++), output);
        } else if (membershipsWritten < step.memberships().size()) {
            write(step.memberships().get(membershipsWritten++));
        } else {
            writeHead();

            return Stage.Work.DONE;
        }
        return Stage.Work.MORE;
    }

    long relationsGained() {
        return communities.relations() - relationsBefore;
    }

    boolean leavesNothing() {
        return state.size() == 0;
    }

    private void write(Change change, StepWriter writer) {
        writer.add(Target.CHANGES, graph.getBytes(UTF_8), ChangeJson.write(graph, change));
        task.stats().changes.incrementAndGet(change.type().ordinal());
    }

    private void write(Membership membership) {
        if (output != null) {
            output.add(
                    Target.MEMBERSHIPS,
                    MembershipJson.key(graph, membership.actor()),
                    membership.role() == Role.NOISE ? null : MembershipJson.write(graph, membership, timeMillis));
        }
        updates.put(
                GraphLayout.coreKey(graph, membership.actor()),
                membership.role() == Role.CORE
                        ? GraphLayout.numberValue(membership.communities().get(0))
                        : null);
    }

    private void writeHead() {
        GraphLayout.Head head = new GraphLayout.Head(graph, communities.lastSeq(), timeMillis, communities.lastId());
        boolean isForgotten = head.seq() == 0 && leavesNothing();
        updates.put(GraphLayout.headKey(graph), isForgotten ? null : GraphLayout.headValue(head));
    }
}
