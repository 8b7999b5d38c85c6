package org.dengraph.app.topology.count;

import org.dengraph.app.state.CountHead;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the store of a window of {@code all} in proportion to its pairs. Nothing expires from such a window, so from
 * time to time the counts are written out, and take the place of the runs that they sum up.
 */
final class CountCheckpoint {
    /** Writing all pairs costs an eighth of what the entries since the last fold did. */
    private static final int ENTRIES_PER_PAIR = 8;

    private final TaskContext task;
    private final TaskStore store;
    private final WindowCounts counts;
    private long foldedMillis;
    private boolean loaded;
    /** How far the look through the stored parts has come, or null when it is done. */
    private byte @Nullable [] lookedThrough = CountHead.FOLD_PREFIX;

    private WindowCounts.@Nullable Walk walk;
    private long walkMillis;
    private long parts;
    private EntryWriter part = new EntryWriter();

    CountCheckpoint(TaskContext task, TaskStore store, WindowCounts counts, long foldedMillis) {
        this.task = task;
        this.store = store;
        this.counts = counts;
        this.foldedMillis = foldedMillis;
    }

    /** The entries that fell due by this time are in the fold. */
    long foldedMillis() {
        return foldedMillis;
    }

    /** Begins a fold of the counts, which stand at the end of a step, if this many entries make it worthwhile. */
    boolean beginIfDue(long stepMillis, long unfoldedEntries) {
        if (stepMillis <= foldedMillis
                || unfoldedEntries
                        < ENTRIES_PER_PAIR * counts.size().pairs()
                                + task.limits().foldSlack()) {
            return false;
        }
        walk = counts.walk();
        walkMillis = stepMillis;
        parts = 0;
        return true;
    }

    /** Does a piece of loading, writing or tidying up, or returns false. Until then nothing else may be counted. */
    boolean work() {
        if (walk != null) {
            if (!walk.advance(task.limits().itemsPerPiece(), this::add)) {
                storePart();
                walk = null;
                foldedMillis = walkMillis;
                lookedThrough = CountHead.FOLD_PREFIX;
            }
            return true;
        }
        if (lookedThrough != null) {
            lookAt(store.firstAfter(CountHead.FOLD_PREFIX, lookedThrough));
            return true;
        }
        return false;
    }

    /** A part of another time belongs to a fold that has been replaced, or was never finished. */
    private void lookAt(TaskStore.@Nullable Item stored) {
        lookedThrough = stored == null ? null : stored.key();
        if (stored == null) {
            loaded = true;
        } else if (CountHead.foldOf(stored.key()) != foldedMillis) {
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
        store.put(CountHead.foldKey(walkMillis, parts++), part.toBytes());
        part = new EntryWriter();
    }
}
