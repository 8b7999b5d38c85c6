package org.dengraph.app.topology.count;

import java.util.function.Consumer;
import org.dengraph.app.FailureException;
import org.dengraph.app.kafka.InputGrewException;
import org.dengraph.app.state.CountHead;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.InteractionBatch;
import org.dengraph.app.state.LateRecords;
import org.dengraph.app.state.Run;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.clock.EventClock;
import org.dengraph.app.topology.runtime.RunScanner;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;
import org.dengraph.model.window.Flips;
import org.jspecify.annotations.Nullable;

/**
 * Counts the interactions of some pairs over the window, and forwards the links whose grade changes.
 *
 * <p>Each batch is stored once, as a run. One scanner over the runs counts entries as their steps close, and a second one
 * takes them back a window later. A task that starts again does the same from its checkpoint, or from the first stored
 * run, and keeps the flips to itself until it has caught up with what it had sent.
 *
 * <pre>
 *      checkpoint            closed        step        sealed
 * ---------|-------------------|------------|------------|------------&gt; event time
 *  counts  | counted again     | flips are  | waiting to | open: events
 *  stored  | after a restart   | being sent | be counted | are on time
 * </pre>
 *
 * The clock moves <em>sealed</em>. The task works towards it one <em>step</em> at a time, and tells the cluster tasks that
 * it has <em>closed</em> all steps before that one.
 */
public final class CountStage implements Stage {
    private static final long NONE = Long.MIN_VALUE;

    /** What a stored run costs besides its entries, in entries. */
    private static final int RUN_WEIGHT = 100;

    private final TaskContext task;
    private final TaskStore store;
    private final Settings model;
    private final EventClock clock;
    private final WindowCounts counts;
    private final RunScanner arrivals;

    /** Null for a window of {@code all}. */
    private final @Nullable RunScanner expiries;

    private final CountCheckpoint checkpoint;
    private final FlipSender flips;
    private final SnapshotSender snapshots;
    private final LateRejector rejector;
    private final Consumer<EntryReader> arrive;
    private final Consumer<EntryReader> expire;
    private CountHead stored;
    private long sealedMillis;
    private long closedMillis;
    private long readOffset;

    /** The step that is being counted, or {@link #NONE} between steps. */
    private long stepMillis = NONE;

    private boolean caughtUp;

    public CountStage(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        model = task.settings().model();
        byte[] head = store.get(CountHead.KEY);
        stored = head == null ? CountHead.START : CountHead.read(head);
        sealedMillis = stored.sealedMillis();
        closedMillis = stored.closedMillis();
        readOffset = stored.readOffset();
        clock = new EventClock(
                task.settings().inputPartitions(), task.settings().intake(), stored.latenessMillis());
        for (int partition = 0; partition < task.settings().inputPartitions(); partition++) {
            byte[] status = store.get(CountHead.statusKey(partition));
            if (status != null) {
                clock.restore(InputStatus.read(status));
            }
        }
        counts = new WindowCounts(model);
        checkpoint = new CountCheckpoint(task, store, counts, stored);
        arrive = entry -> checkpoint.count(entry, 1, stepMillis);
        expire = entry -> checkpoint.count(entry, -1, stepMillis);
        arrivals = new RunScanner(store, stored.arrivalsFromMillis(), 0, !model.expires(), this::lookAhead);
        expiries = model.expires() ? new RunScanner(store, NONE, model.windowMillis(), true, this::lookAhead) : null;
        flips = new FlipSender(task, closedMillis);
        snapshots = new SnapshotSender(task, counts, stored.snapshotMillis());
        rejector = new LateRejector(task, store);
        task.stats().rebuilding.add(this);
    }

    @Override
    public void accept(byte[] value, long offset) {
        if (offset <= readOffset) {
            throw new FailureException(
                    "a batch of interactions has come a second time, so its events would count twice. The consumer group has lost"
                            + " its offsets, or an internal topic its last records; run 'dengraph reset' to recompute from the input topic");
        }
        readOffset = offset;
        InteractionBatch batch = InteractionBatch.read(value);
        int partition = batch.status().partition();
        if (partition >= task.settings().inputPartitions()) {
            throw new InputGrewException(
                    task.settings().topics().interactions(), task.settings().inputPartitions(), partition + 1);
        }
        Admission admitted = Admission.of(task, batch, sealedMillis);
        admitted.runs().forEach(entries -> storeRun(entries, offset));
        if (!admitted.tooLate().isEmpty()) {
            rejector.add(
                    offset,
                    new LateRecords(
                            partition, model.firstOpenStep(sealedMillis) - model.windowMillis(), admitted.tooLate()));
        }
        store.put(CountHead.statusKey(partition), batch.status().toBytes());
        clock.see(batch.status());
        long watermarkMillis = clock.watermark().timeMillis();
        if (watermarkMillis > sealedMillis) {
            sealedMillis = model.stepStart(watermarkMillis);
        }
        storeHead();
    }

    @Override
    public Work work() {
        if (stepMillis == NONE) {
            return checkpoint.work() || snapshots.work() || deleteSpentRun() ? Work.MORE : beginStep();
        }
        if (arrivals.nextMillis() <= stepMillis) {
            arrivals.advance(arrive);
        } else if (expiries != null && expiries.nextMillis() <= stepMillis) {
            expiries.advance(expire);
        } else if (!counts.drain(task.limits().itemsPerPiece(), this::flipSink)) {
            stepMillis = NONE;
        }
        return Work.MORE;
    }

    @Override
    public void pause() {
        flips.flush(closedMillis);
        snapshots.flush();
        storeHead();
        if (caughtUp) {
            task.stats().rebuilding.remove(this);
        }
        if (stepMillis == NONE) {
            task.stats().windows.put(this, counts.size());
        }
        ServiceStats.Watermark watermark = clock.watermark();
        task.stats()
                .watermarks
                .put(
                        this,
                        new ServiceStats.Watermark(
                                Math.max(sealedMillis, watermark.timeMillis()),
                                watermark.heldBackBy(),
                                watermark.latenessMillis(),
                                watermark.graceMillis()));
        task.stats().restsUntil.put(this, clock.quietUntil(Math.min(nextDueMillis(), snapshots.nextMillis())));
    }

    @Override
    public boolean isSettled() {
        return !clock.waitsForSilence();
    }

    private void storeRun(byte[] entries, long offset) {
        EntryReader first = new EntryReader(entries);
        first.next();
        TaskStore.Item run = new TaskStore.Item(
                Run.key(first.stepMillis(), offset), new Run(model.firstOpenStep(sealedMillis), entries).toBytes());
        store.put(run.key(), run.value());
        checkpoint.runAdded(first.stepMillis());
        arrivals.added(run);
        if (expiries != null) {
            expiries.added(run);
        }
    }

    /** A restart takes back what has expired since the checkpoint, so those runs stay. */
    private boolean deleteSpentRun() {
        return expiries == null
                ? arrivals.deleteSpent(checkpoint.timeMillis())
                : expiries.deleteSpent(checkpoint.timeMillis() == NONE ? closedMillis : checkpoint.timeMillis());
    }

    private long nextDueMillis() {
        return Math.min(arrivals.nextMillis(), expiries == null ? Long.MAX_VALUE : expiries.nextMillis());
    }

    /** Here the counts are those of every step from the last one counted to the one before the next. */
    private Work beginStep() {
        long nextMillis = nextDueMillis();
        long reachedMillis = Math.min(sealedMillis, nextMillis - model.stepMillis());
        if (reachedMillis >= closedMillis) {
            closedMillis = reachedMillis;
            caughtUp = true;
            if (snapshots.beginIfDue(closedMillis, sealedMillis)
                    || checkpoint.beginIfDue(closedMillis, (long) RUN_WEIGHT * arrivals.spentRuns(), arrivals)
                    || deleteSpentRun()) {
                return Work.MORE;
            }
        }
        if (nextMillis > sealedMillis) {
            return rejector.work();
        }
        stepMillis = nextMillis;
        return Work.MORE;
    }

    /** Entries that the checkpoint holds are only passed over, and need nothing in the cache. */
    private int lookAhead(EntryReader ahead) {
        if (stepMillis > checkpoint.timeMillis()) {
            return counts.lookAhead(ahead);
        }
        ahead.next();
        return 1;
    }

    private Flips.LinkSink flipSink(String graph) {
        return stepMillis <= closedMillis ? FlipSender.DISCARD : flips.sink(graph, stepMillis);
    }

    private void storeHead() {
        CountHead head = new CountHead(
                sealedMillis,
                closedMillis,
                checkpoint.timeMillis(),
                snapshots.doneMillis(),
                checkpoint.arrivalsFromMillis(),
                readOffset,
                clock.latenessMillis());
        if (!head.equals(stored)) {
            store.put(CountHead.KEY, head.toBytes());
            stored = head;
        }
    }
}
