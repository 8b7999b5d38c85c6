package org.dengraph.app.topology.cluster;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.state.ClusterHead;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.FlipBatch;
import org.dengraph.app.state.Run;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.RunScanner;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;

/**
 * Owns some graphs. When every count task has closed a step, it applies the step's flips and publishes the changes.
 *
 * <p>The graph store follows at once on a live stream, and now and then in a backfill. The flips stay stored until it has
 * followed. A task that starts again applies them a second time, and publishes nothing until it is where it was.
 */
public final class ClusterStage implements Stage {
    private static final long NONE = Long.MIN_VALUE;

    private final TaskContext task;
    private final TaskStore store;
    private final RunScanner flips;
    private final StepWriter writer;
    private final GraphIndex graphs;
    private final GraphStoreBuffer unwritten;
    private final long[] closedMillisOf;
    private final TreeMap<String, GraphStep> stepOf = new TreeMap<>();
    private byte[] storedHead;
    private boolean rebuilt;
    private long relations;
    /** The graph store stands at this time, the heap at the next, and the output at the third. */
    private long storedMillis;

    private long computedMillis;
    private long appliedMillis;

    /** Every count task has closed the steps through this time. */
    private long closedMillis;
    /** The step that is being applied, or {@link #NONE} between steps. */
    private long stepMillis = NONE;

    public ClusterStage(TaskContext task, TaskStore stepStore, TaskStore graphStore) {
        this.task = task;
        store = stepStore;
        long[] unheard = new long[task.settings().partitions()];
        Arrays.fill(unheard, NONE);
        byte[] stored = store.get(ClusterHead.KEY);
        ClusterHead head = stored == null ? new ClusterHead(NONE, NONE, false, unheard) : ClusterHead.read(stored);
        storedHead = head.toBytes();
        storedMillis = head.storedMillis();
        computedMillis = storedMillis;
        appliedMillis = head.appliedMillis();
        closedMillisOf = head.closedMillisOf();
        closedMillis = Arrays.stream(closedMillisOf).min().orElseThrow();
        flips = new RunScanner(store, NONE, 0, true, ahead -> Integer.MAX_VALUE);
        unwritten = new GraphStoreBuffer(task, graphStore);
        writer = new StepWriter(task, store, graphStore, head.writesComplete());
        graphs = new GraphIndex(task, graphStore, unwritten);
        task.stats().rebuilding.add(this);
    }

    @Override
    public void accept(byte[] value, long offset) {
        FlipBatch batch = FlipBatch.read(value);
        EntryReader first = new EntryReader(batch.entries());
        if (first.next()) {
            TaskStore.Item run =
                    new TaskStore.Item(Run.key(first.stepMillis(), offset), new Run(NONE, batch.entries()).toBytes());
            store.put(run.key(), run.value());
            flips.added(run);
        }
        closedMillisOf[batch.countPartition()] = batch.closedMillis();
        closedMillis = Arrays.stream(closedMillisOf).min().orElseThrow();
        storeHead();
    }

    @Override
    public Work work() {
        if (writer.work() || flips.deleteSpent(storedMillis)) {
            return Work.MORE;
        }
        if (!rebuilt) {
            return rebuild();
        }
        if (stepMillis == NONE) {
            boolean isIdle = flips.nextMillis() > closedMillis;
            if (storedMillis < computedMillis && unwritten.isDue(isIdle)) {
                return updateGraphStore();
            }
            if (isIdle) {
                return storedMillis < computedMillis ? Work.WAITING : Work.DONE;
            }
            stepMillis = flips.nextMillis();
        }
        if (flips.nextMillis() <= stepMillis) {
            flips.advance(this::flip);
        } else if (!stepOf.isEmpty()) {
            return cluster(stepOf.firstEntry());
        } else {
            writer.decide();
            computedMillis = Math.max(computedMillis, stepMillis);
            appliedMillis = Math.max(appliedMillis, stepMillis);
            stepMillis = NONE;
        }
        return Work.MORE;
    }

    @Override
    public void pause() {
        storeHead();
        task.stats().relations.put(this, relations);
    }

    private Work updateGraphStore() {
        Work left = unwritten.drain(writer);
        if (left != Work.DONE) {
            return left;
        }
        writer.decide();
        storedMillis = computedMillis;
        return Work.MORE;
    }

    private Work rebuild() {
        Work left = graphs.rebuild();
        if (left == Work.DONE) {
            rebuilt = true;
            relations = graphs.relations();
            task.stats().rebuilding.remove(this);
        }
        return left == Work.DONE ? Work.MORE : left;
    }

    /** After a restart, a run may begin with flips that the graph store reflects. */
    private void flip(EntryReader entry) {
        if (stepMillis > computedMillis) {
            StepWriter output = stepMillis > appliedMillis ? writer : null;
            stepOf.computeIfAbsent(
                            entry.graph(),
                            graph -> new GraphStep(task, graphs.get(graph), stepMillis, unwritten, output))
                    .flip(entry);
        }
    }

    private Work cluster(Map.Entry<String, GraphStep> step) {
        Work left = step.getValue().work();
        if (left != Work.DONE) {
            return left;
        }
        relations += step.getValue().relationsGained();
        if (step.getValue().leavesNothing()) {
            graphs.remove(step.getKey());
        }
        stepOf.remove(step.getKey());
        return Work.MORE;
    }

    private void storeHead() {
        byte[] head = new ClusterHead(appliedMillis, storedMillis, writer.isComplete(), closedMillisOf).toBytes();
        if (!Arrays.equals(head, storedHead)) {
            store.put(ClusterHead.KEY, head);
            storedHead = head;
        }
    }
}
