package org.dengraph.app.topology.count;

import org.dengraph.app.state.CountHead;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.InteractionBatch;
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
 * Counts the interactions of some pairs over the window, and forwards the pairs whose closeness flips.
 *
 * <p>Each batch is stored once, as a run. One sweep over the runs counts entries as their steps close, and a second one
 * a window later takes them back. A task that starts again does the same from the first stored run, and keeps the flips
 * to itself until it has caught up with what it had sent.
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

    private final CountCheckpoint fold;
    private final FlipSender flips;
    private final SnapshotSender snapshots;
    private CountHead stored;
    private long sealedMillis;
    private long closedMillis;
    /** The step that is being counted, or {@link #NONE} between steps. */
    private long stepMillis = NONE;

    private long unfoldedEntries;
    private boolean caughtUp;

    public CountStage(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        model = task.settings().model();
        byte[] head = store.get(CountHead.KEY);
        stored = head == null ? CountHead.START : CountHead.read(head);
        sealedMillis = stored.sealedMillis();
        closedMillis = stored.closedMillis();
        clock = new EventClock(
                task.settings().inputPartitions(), task.settings().intake());
        for (int partition = 0; partition < task.settings().inputPartitions(); partition++) {
            byte[] status = store.get(CountHead.statusKey(partition));
            if (status != null) {
                clock.see(InputStatus.read(status));
            }
        }
        counts = new WindowCounts(model);
        boolean expires = model.windowMillis() != Settings.ALL;
        arrivals = new RunScanner(store, 0, !expires, counts::lookAhead);
        expiries = expires ? new RunScanner(store, model.windowMillis(), true, counts::lookAhead) : null;
        fold = new CountCheckpoint(task, store, counts, stored.foldedMillis());
        flips = new FlipSender(task, closedMillis);
        snapshots = new SnapshotSender(task, counts, stored.snapshotMillis());
        task.stats().rebuilding.add(this);
    }

    @Override
    public void accept(byte[] value, long offset) {
        InteractionBatch batch = InteractionBatch.read(value);
        byte[] entries = Admission.admit(task, batch, sealedMillis);
        EntryReader first = new EntryReader(entries);
        if (first.next()) {
            TaskStore.Item run = new TaskStore.Item(
                    Run.key(first.stepMillis(), offset), new Run(sealedMillis + model.stepMillis(), entries).toBytes());
            store.put(run.key(), run.value());
            arrivals.added(run);
            if (expiries != null) {
                expiries.added(run);
            }
        }
        store.put(
                CountHead.statusKey(batch.status().partition()), batch.status().toBytes());
        clock.see(batch.status());
        ServiceStats.Watermark watermark = clock.watermark();
        if (watermark.timeMillis() > sealedMillis) {
            sealedMillis = model.stepStart(watermark.timeMillis());
            storeHead();
        }
        task.stats()
                .watermarks
                .put(
                        this,
                        new ServiceStats.Watermark(
                                Math.max(sealedMillis, watermark.timeMillis()), watermark.heldBackBy()));
    }

    @Override
    public Work work() {
        if (fold.work()
                || snapshots.work()
                || arrivals.deleteSpent(fold.foldedMillis())
                || (expiries != null && expiries.deleteSpent(closedMillis))) {
            return Work.MORE;
        }
        if (stepMillis == NONE) {
            return beginStep();
        }
        if (arrivals.nextMillis() <= stepMillis) {
            arrivals.advance(this::arrive);
        } else if (expiries != null && expiries.nextMillis() <= stepMillis) {
            expiries.advance(entry -> counts.count(entry, -1));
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
    }

    /** Here the counts are those of every step from the last one counted to the one before the next. */
    private Work beginStep() {
        long nextMillis = Math.min(arrivals.nextMillis(), expiries == null ? Long.MAX_VALUE : expiries.nextMillis());
        long reachedMillis = Math.min(sealedMillis, nextMillis - model.stepMillis());
        if (reachedMillis >= closedMillis) {
            closedMillis = reachedMillis;
            caughtUp = true;
            if (snapshots.beginIfDue(closedMillis, sealedMillis)) {
                return Work.MORE;
            }
            if (expiries == null
                    && fold.beginIfDue(closedMillis, unfoldedEntries + (long) RUN_WEIGHT * arrivals.spentRuns())) {
                unfoldedEntries = 0;
                return Work.MORE;
            }
        }
        if (nextMillis > sealedMillis) {
            return Work.DONE;
        }
        stepMillis = nextMillis;
        return Work.MORE;
    }

    private void arrive(EntryReader entry) {
        if (stepMillis > fold.foldedMillis()) {
            counts.count(entry, 1);
            unfoldedEntries++;
        }
    }

    private Flips.Sink flipSink(String graph) {
        return stepMillis <= closedMillis ? FlipSender.DISCARD : flips.sink(graph, stepMillis);
    }

    private void storeHead() {
        CountHead head = new CountHead(sealedMillis, closedMillis, fold.foldedMillis(), snapshots.doneMillis());
        if (!head.equals(stored)) {
            store.put(CountHead.KEY, head.toBytes());
            stored = head;
        }
    }
}
