package org.dengraph.app.topology.runtime;

import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Asks for commits ahead of {@code commit.interval.ms}. A change passes three transactions on its way, so a live stream
 * needs them often; a backlog is worked off faster with few. One commit covers all tasks of a thread.
 */
public final class CommitPace {
    private static final long GAP_MILLIS = 55;

    /** A task that fills so many slices in a row has a backlog of its own, even after the input has been read. */
    private static final int BUSY_SLICES = 3;

    private static final long BUSY_MEMORY_MILLIS = 200;

    private static final class Latest {
        long commits;
        long busyMillis;
        long timeMillis;
    }

    private static final ThreadLocal<Latest> OF_THREAD = ThreadLocal.withInitial(Latest::new);

    private final InputLog input;
    /** The number of commits that the thread had asked for when the task last sent something, or -1. */
    private long sentAfterCommits = -1;

    private int fullSlices;

    public CommitPace(InputLog input) {
        this.input = input;
    }

    public void sent() {
        sentAfterCommits = OF_THREAD.get().commits;
    }

    void sliceEnded(boolean wasFull, ProcessingContext context) {
        fullSlices = wasFull ? fullSlices + 1 : 0;
        if (fullSlices >= BUSY_SLICES) {
            OF_THREAD.get().busyMillis = context.currentSystemTimeMs();
        }
    }

    /** Asks for a commit if it is time, and says whether the task can stop asking. */
    boolean settle(ProcessingContext context) {
        Latest latest = OF_THREAD.get();
        if (sentAfterCommits != latest.commits || input.isBacklogged()) {
            return true;
        }
        if (Math.abs(context.currentSystemTimeMs() - latest.timeMillis) < GAP_MILLIS
                || Math.abs(context.currentSystemTimeMs() - latest.busyMillis) < BUSY_MEMORY_MILLIS) {
            return false;
        }
        context.commit();
        latest.commits++;
        latest.timeMillis = context.currentSystemTimeMs();
        return true;
    }
}
