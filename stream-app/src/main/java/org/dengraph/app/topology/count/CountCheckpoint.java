package org.dengraph.app.topology.count;

import org.dengraph.app.state.CountHead;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.RunScanner;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the counts out from time to time, so that a task that starts again counts only what has happened since. Under
 * a window of {@code all} the checkpoint also takes the place of the runs that it sums up. A sliding window keeps its
 * runs, because their entries have yet to expire.
 */
final class CountCheckpoint {
    private static final long NONE = Long.MIN_VALUE;

    /** A checkpoint is written once counting again would take this many entries for each pair. */
    private static final int ENTRIES_PER_PAIR = 8;

    private final TaskContext task;
    private final TaskStore store;
    private final WindowCounts counts;
    private long timeMillis;
    private long arrivalsFromMillis;
    private boolean loaded;

    /** The entries that have arrived and expired since the checkpoint, or since the first stored run without one. */
    private long arrived;

    private long expired;

    /** How far the look through the stored parts has come, or null when it is done. */
    private byte @Nullable [] lookedThrough = CountHead.CHECKPOINT_PREFIX;

    private WindowCounts.@Nullable Walk walk;
    private long walkMillis;
    private long walkArrivalsFromMillis;
    private long parts;
    private EntryWriter part = new EntryWriter();

    CountCheckpoint(TaskContext task, TaskStore store, WindowCounts counts, CountHead head) {
        this.task = task;
        this.store = store;
        this.counts = counts;
        timeMillis = head.checkpointMillis();
        arrivalsFromMillis = head.arrivalsFromMillis();
    }

    /** The entries that fell due by this time are in the checkpoint; {@code Long.MIN_VALUE} if there is none. */
    long timeMillis() {
        return timeMillis;
    }

    /** See {@link CountHead#arrivalsFromMillis}. */
    long arrivalsFromMillis() {
        return arrivalsFromMillis;
    }

    /** To be told of every run that is stored, since a late one may begin long before the checkpoint. */
    void runAdded(long firstStepMillis) {
        arrivalsFromMillis = Math.min(arrivalsFromMillis, firstStepMillis);
        walkArrivalsFromMillis = Math.min(walkArrivalsFromMillis, firstStepMillis);
    }

    /** Counts an arrival (1) or an expiry (-1) of a step, unless the checkpoint holds it already. */
    void count(EntryReader entry, int sign, long stepMillis) {
        if (stepMillis > timeMillis) {
            counts.count(entry, sign);
            if (sign > 0) {
                arrived++;
            } else {
                expired++;
            }
        }
    }

    /**
     * Begins to write the counts, which stand at the end of a step, if that is worthwhile. A checkpoint that is older than
     * the window is dropped, so that the runs and the names which it holds on to can go.
     *
     * @param otherCost what a restart would spend besides counting, in entries
     */
    boolean beginIfDue(long stepMillis, long otherCost, RunScanner arrivals) {
        long toCountAgain = otherCost + (timeMillis == NONE ? arrived - expired : arrived + expired);
        if (stepMillis > timeMillis
                && toCountAgain
                        >= ENTRIES_PER_PAIR * counts.size().pairs()
                                + task.limits().checkpointSlack()) {
            walk = counts.walk();
            walkMillis = stepMillis;
            walkArrivalsFromMillis = arrivals.unfinishedFromMillis();
            parts = 0;
            arrived = 0;
            expired = 0;
            return true;
        }
        if (timeMillis != NONE
                && stepMillis - timeMillis >= task.settings().model().windowMillis()) {
            replaceWith(NONE, NONE);
            expired = 0;
            return true;
        }
        return false;
    }

    /** Does a piece of loading, writing or tidying up, or returns false. Until then nothing else may be counted. */
    boolean work() {
        if (walk != null) {
            if (!walk.advance(task.limits().itemsPerPiece(), this::add)) {
                storePart();
                walk = null;
                replaceWith(walkMillis, task.settings().model().expires() ? walkArrivalsFromMillis : NONE);
            }
            return true;
        }
        if (lookedThrough != null) {
            lookAt(store.firstAfter(CountHead.CHECKPOINT_PREFIX, lookedThrough));
            return true;
        }
        return false;
    }

    private void replaceWith(long newMillis, long newArrivalsFromMillis) {
        timeMillis = newMillis;
        arrivalsFromMillis = newArrivalsFromMillis;
        lookedThrough = CountHead.CHECKPOINT_PREFIX;
    }

    /** A part of another time belongs to a checkpoint that has been replaced, or was never finished. */
    private void lookAt(TaskStore.@Nullable Item stored) {
        lookedThrough = stored == null ? null : stored.key();
        if (stored == null) {
            loaded = true;
        } else if (CountHead.checkpointOf(stored.key()) != timeMillis) {
            store.put(stored.key(), null);
        } else if (!loaded) {
            for (EntryReader entry = new EntryReader(stored.value()); entry.next(); ) {
                counts.count(entry, 1);
            }
            while (counts.drain(Integer.MAX_VALUE, graph -> FlipSender.DISCARD)) {
                // The cluster tasks had these flips long ago.
            }
        }
    }

    private void add(String graph, byte[] actor, byte[] other, long forward, long backward) {
        if (forward > 0) {
            part.add(walkMillis, 0, graph, actor, other, forward);
        }
        if (backward > 0 && !task.settings().model().undirected()) {
            part.add(walkMillis, 0, graph, other, actor, backward);
        }
        if (part.size() >= task.limits().batchBytes()) {
            storePart();
        }
    }

    private void storePart() {
        store.put(CountHead.checkpointKey(walkMillis, parts++), part.toBytes());
        part = new EntryWriter();
    }
}
