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

/** One step of one graph: takes its flips, clusters, and puts what follows into the outbox. */
final class GraphStep {
    private final TaskContext task;
    private final String graph;
    private final Communities communities;
    private final long timeMillis;
    private final StepWriter outbox;
    private final long relationsBefore;
    private @Nullable BackgroundComputation<Step> computation;
    private int changesWritten;
    private int membershipsWritten;

    GraphStep(TaskContext task, String graph, Communities communities, long timeMillis, StepWriter outbox) {
        this.task = task;
        this.graph = graph;
        this.communities = communities;
        this.timeMillis = timeMillis;
        this.outbox = outbox;
        relationsBefore = communities.relations();
    }

    void flip(EntryReader entry) {
        byte[] actor = entry.source();
        byte[] other = entry.target();
        boolean close = entry.amount() == 1;
        communities.setClose(new String(actor, UTF_8), new String(other, UTF_8), close);
        outbox.add(
                Target.GRAPH_STORE,
                GraphLayout.relationKey(graph, actor, other),
                close ? GraphLayout.relationValue() : null);
    }

    /** Does a piece of the work that follows the last flip. */
    Stage.Work work() {
        if (computation == null) {
            long relations = Math.max(relationsBefore, communities.relations());
            computation = new BackgroundComputation<>(task, relations, () -> communities.step(timeMillis));
        }
        Step step = computation.poll();
        if (step == null) {
            return Stage.Work.WAITING;
        }
        if (changesWritten < step.changes().size()) {
            write(step.changes().get(changesWritten++));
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

    boolean leavesNoRelations() {
        return communities.relations() == 0;
    }

    private void write(Change change) {
        outbox.add(Target.CHANGES, graph.getBytes(UTF_8), ChangeJson.write(graph, change));
        task.stats().changes.incrementAndGet(change.type().ordinal());
    }

    private void write(Membership membership) {
        outbox.add(
                Target.MEMBERSHIPS,
                MembershipJson.key(graph, membership.actor()),
                membership.role() == Role.NOISE ? null : MembershipJson.write(graph, membership, timeMillis));
        outbox.add(
                Target.GRAPH_STORE,
                GraphLayout.coreKey(graph, membership.actor()),
                membership.role() == Role.CORE
                        ? GraphLayout.coreValue(membership.communities().get(0))
                        : null);
    }

    private void writeHead() {
        GraphLayout.Head head = new GraphLayout.Head(graph, communities.lastSeq(), timeMillis, communities.lastId());
        outbox.add(Target.GRAPH_STORE, GraphLayout.headKey(graph), GraphLayout.headValue(head));
        if (head.seq() == 0 && leavesNoRelations()) {
            outbox.add(Target.GRAPH_STORE, GraphLayout.headKey(graph), null);
        }
    }
}
