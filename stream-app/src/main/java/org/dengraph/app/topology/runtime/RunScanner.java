package org.dengraph.app.topology.runtime;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.Run;
import org.dengraph.app.state.TaskStore;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the entries of all stored runs in the order in which they fall due. Only the runs that it has begun and
 * not finished are on the heap.
 */
public final class RunScanner {
    private record Spent(byte[] key, long lastDueMillis) {}

    private final class Cursor {
        final byte[] key;
        final long notBeforeMillis;
        long dueMillis;
        final EntryReader entry;
        final EntryReader ahead;
        /** The entries that have been looked at ahead and not handed over yet. */
        int lead;

        Cursor(byte[] key, Run run) {
            this.key = key;
            notBeforeMillis = run.notBeforeMillis();
            entry = new EntryReader(run.entries());
            ahead = new EntryReader(run.entries());
            next();
        }

        boolean next() {
            boolean found = entry.next();
            dueMillis = Math.max(entry.stepMillis() + delayMillis, notBeforeMillis);
            return found;
        }

        long dueMillis() {
            return dueMillis;
        }
    }

    private final TaskStore store;
    private final long delayMillis;
    private final ToIntFunction<EntryReader> lookAhead;
    private final @Nullable Queue<Spent> spent;
    private final PriorityQueue<Cursor> begun =
            new PriorityQueue<>((one, other) -> Long.compare(one.dueMillis, other.dueMillis));
    /** Every run through this key has been begun. */
    private byte[] frontier;

    private TaskStore.@Nullable Item upcoming;
    private long upcomingMillis;

    /**
     * @param fromMillis the stored runs that begin before this step are passed over
     * @param delayMillis how long after its step an entry falls due
     * @param deletes whether this is the last scanner to need a run
     * @param lookAhead moves a reader over some entries that will soon fall due, and says over how many
     */
    public RunScanner(
            TaskStore store, long fromMillis, long delayMillis, boolean deletes, ToIntFunction<EntryReader> lookAhead) {
        this.lookAhead = lookAhead;
        this.store = store;
        this.delayMillis = delayMillis;
        frontier = Run.key(fromMillis, -1);
        spent = deletes ? new ArrayDeque<>() : null;
        setUpcoming(store.firstAfter(Run.PREFIX, frontier));
    }

    /** To be told of every run that is put into the store. */
    public void added(TaskStore.Item run) {
        if (Arrays.compareUnsigned(run.key(), frontier) < 0) {
            begun.add(new Cursor(run.key(), Run.read(run.value())));
        } else if (upcoming == null || Arrays.compareUnsigned(run.key(), upcoming.key()) < 0) {
            setUpcoming(run);
        }
    }

    /** No entry falls due before this time; {@code Long.MAX_VALUE} if none is left. */
    public long nextMillis() {
        return begun.isEmpty()
                ? upcomingMillis
                : Math.min(upcomingMillis, begun.element().dueMillis());
    }

    /** Hands over what one run has due at {@link #nextMillis}, which may be nothing. */
    public void advance(Consumer<EntryReader> sink) {
        long dueMillis = nextMillis();
        if (upcoming != null && (begun.isEmpty() || begun.element().dueMillis() > dueMillis)) {
            frontier = upcoming.key();
            begun.add(new Cursor(frontier, Run.read(upcoming.value())));
            setUpcoming(store.firstAfter(Run.PREFIX, frontier));
            return;
        }
        Cursor cursor = begun.remove();
        do {
            cursor.lead = (cursor.lead == 0 ? lookAhead.applyAsInt(cursor.ahead) : cursor.lead) - 1;
            sink.accept(cursor.entry);
            if (!cursor.next()) {
                if (spent != null) {
                    spent.add(new Spent(cursor.key, dueMillis));
                }
                return;
            }
        } while (cursor.dueMillis() == dueMillis);
        begun.add(cursor);
    }

    /** Deletes one run, if there is one whose entries all fell due by a time that no restart goes back before. */
    public boolean deleteSpent(long throughMillis) {
        if (spent == null || spent.isEmpty() || spent.element().lastDueMillis() > throughMillis) {
            return false;
        }
        store.put(spent.remove().key(), null);
        return true;
    }

    /** The first step of the earliest run that still has entries to hand over; {@code Long.MAX_VALUE} if none has. */
    public long unfinishedFromMillis() {
        long upcomingStep = upcoming == null ? Long.MAX_VALUE : Run.firstStepOf(upcoming.key());
        return begun.stream().mapToLong(cursor -> Run.firstStepOf(cursor.key)).reduce(upcomingStep, Math::min);
    }

    /** The finished runs that are still stored. */
    public int spentRuns() {
        return spent == null ? 0 : spent.size();
    }

    private void setUpcoming(TaskStore.@Nullable Item run) {
        upcoming = run;
        upcomingMillis = run == null ? Long.MAX_VALUE : Run.firstStepOf(run.key()) + delayMillis;
    }
}
