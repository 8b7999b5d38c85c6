package org.dengraph.app.topology.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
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

/** One step of one graph: takes its flips, applies the rule, clusters, and hands what follows to the writer. */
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
    private final StepWriter writer;
    private final long relationsBefore;
    private final List<ClusteredGraph.Update> updates;
    private @Nullable BackgroundComputation<Step> computation;
    private long flips;
    private int updatesWritten;
    private int changesWritten;
    private int membershipsWritten;

    GraphStep(TaskContext task, ClusteredGraph state, long timeMillis, StepWriter writer) {
        this.task = task;
        this.state = state;
        graph = state.name;
        communities = state.communities;
        this.timeMillis = timeMillis;
        this.writer = writer;
        relationsBefore = communities.relations();
        updates = state.beginStep();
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
        if (updatesWritten < updates.size()) {
            ClusteredGraph.Update update = updates.get(updatesWritten++);
            writer.add(Target.GRAPH_STORE, update.key(), update.value());
        } else if (changesWritten < step.changes().size()) {
            write(step.changes().get(changesWritten++));
        } else if (membershipsWritten < step.memberships().size()) {
            write(step.memberships().get(membershipsWritten++));
        } else {
            writeHead();
            state.endStep();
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

    private void write(Change change) {
        writer.add(Target.CHANGES, graph.getBytes(UTF_8), ChangeJson.write(graph, change));
        task.stats().changes.incrementAndGet(change.type().ordinal());
    }

    private void write(Membership membership) {
        writer.add(
                Target.MEMBERSHIPS,
                MembershipJson.key(graph, membership.actor()),
                membership.role() == Role.NOISE ? null : MembershipJson.write(graph, membership, timeMillis));
        writer.add(
                Target.GRAPH_STORE,
                GraphLayout.coreKey(graph, membership.actor()),
                membership.role() == Role.CORE
                        ? GraphLayout.numberValue(membership.communities().get(0))
                        : null);
    }

    private void writeHead() {
        GraphLayout.Head head = new GraphLayout.Head(graph, communities.lastSeq(), timeMillis, communities.lastId());
        writer.add(Target.GRAPH_STORE, GraphLayout.headKey(graph), GraphLayout.headValue(head));
        if (head.seq() == 0 && leavesNothing()) {
            writer.add(Target.GRAPH_STORE, GraphLayout.headKey(graph), null);
        }
    }
}
