package org.dengraph.app.topology.clock;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.dengraph.app.kafka.RecordedSettings.Intake;

/**
 * Decides which of a partition's event times to believe. Closing a step later never changes a result, so in doubt it waits.
 *
 * <p>A time is believed once the 100 records after it bear it out, by being no earlier. A time that merely keeps pace with
 * the wall clock since the last believed one is no jump, and is believed at once, so an orderly stream waits for nothing.
 * Records far behind the believed time take no part. Nothing after the wall clock is believed.
 */
final class BelievedTime {
    private static final long NONE = Long.MIN_VALUE;

    /** So many records in a row may be dated ahead without moving the clock. */
    private static final int MAX_STRAYS = 100;

    private static final int RING = 128;

    /** If the lowest times keep the clock back for so many records, and are fewer than a tenth, they are the strays. */
    private static final int BLOCK = 1024;

    /** A thin live stream is believed once it has kept up with the wall clock for this long. */
    private static final long LIVE_MILLIS = 2000;

    /** Told what the user should know. */
    interface Listener {
        void stray(long offset, long aheadMillis);

        void jumped(long offset, long fromMillis, long toMillis);
    }

    private final Intake intake;
    private final Listener listener;

    /** The waiting records that no later one lies below, oldest first, as rings from {@link #first} to {@link #end}. */
    private final long[] timeOf = new long[RING];

    private final long[] readOf = new long[RING];
    private final long[] offsetOf = new long[RING];
    private final long[] serialOf = new long[RING];
    private final LongArrayList block = new LongArrayList(0);
    private long first;
    private long end;
    private long records;
    private long believedMillis;
    private long tailMillis;
    private long tailOffset = -1;

    /** Event time less wall time: of the last believed record, and of the last one that was borne out. */
    private long leadMillis = NONE;

    private long borneLeadMillis = NONE;

    BelievedTime(Intake intake, long believedMillis, long tailMillis, Listener listener) {
        this.intake = intake;
        this.believedMillis = believedMillis;
        this.tailMillis = tailMillis;
        this.listener = listener;
    }

    long millis() {
        return believedMillis;
    }

    /** The time that will be believed if nothing follows. */
    long tailMillis() {
        return tailMillis;
    }

    boolean isFarBehind(long timeMillis) {
        return believedMillis != NONE && timeMillis < believedMillis - intake.maxGraceMillis();
    }

    void see(long eventMillis, long offset, long nowMillis) {
        if (isFarBehind(eventMillis)) {
            return;
        }
        long timeMillis = Math.min(eventMillis, nowMillis);
        tailMillis = timeMillis;
        tailOffset = offset;
        if (leadMillis != NONE
                && timeMillis > believedMillis
                && timeMillis - nowMillis <= Math.min(leadMillis, borneLeadMillis) + intake.graceMillis()) {
            believedMillis = timeMillis;
            leadMillis = timeMillis - nowMillis;
        }
        enqueue(timeMillis, offset, nowMillis);
        int oldest = (int) (first % RING);
        boolean keepsUp = nowMillis - readOf[oldest] >= LIVE_MILLIS
                && timeMillis - timeOf[oldest] >= LIVE_MILLIS / 2
                && readOf[oldest] - timeOf[oldest] <= intake.maxGraceMillis();
        if (records > MAX_STRAYS || keepsUp) {
            believe(timeOf[oldest], readOf[oldest], offsetOf[oldest]);
        }
        if (keepsUp && end - first > 1) {
            first++;
        }
        outvoteLaggards(timeMillis, offset, nowMillis);
    }

    /** Takes a record of a backlog that may be in any order. Its highest time is believed unless later records deny it. */
    void seeUnordered(long eventMillis, long offset, long nowMillis) {
        if (Math.min(eventMillis, nowMillis) > tailMillis) {
            tailMillis = Math.min(eventMillis, nowMillis);
            tailOffset = offset;
        }
    }

    /** The partition has gone idle after a record that was read at this moment. */
    void believeTail(long readMillis) {
        believe(tailMillis, readMillis, tailOffset);
    }

    /** A watermark record needs nothing to bear it out. */
    void believePromise(long timeMillis, long nowMillis) {
        if (timeMillis > believedMillis) {
            accept(timeMillis, nowMillis);
        }
    }

    private void enqueue(long timeMillis, long offset, long nowMillis) {
        long refuted = end;
        while (end > first && timeOf[(int) ((end - 1) % RING)] > timeMillis) {
            end--;
        }
        int highest = (int) ((refuted - 1) % RING);
        if (refuted > end && timeOf[highest] - timeMillis > intake.maxGraceMillis()) {
            listener.stray(offsetOf[highest], timeOf[highest] - timeMillis);
        }
        int at = (int) (end++ % RING);
        timeOf[at] = timeMillis;
        readOf[at] = nowMillis;
        offsetOf[at] = offset;
        serialOf[at] = ++records;
        if (serialOf[(int) (first % RING)] < records - MAX_STRAYS) {
            first++;
        }
    }

    /** Without this, a partition that began with a date far behind would stay there for as long as such dates recur. */
    private void outvoteLaggards(long timeMillis, long offset, long nowMillis) {
        block.add(timeMillis);
        if (block.size() == BLOCK) {
            long unbelieved =
                    block.longStream().filter(time -> time > believedMillis).count();
            if (unbelieved > BLOCK - BLOCK / 10) {
                block.sort(null);
                believe(block.getLong(BLOCK / 10), nowMillis, offset);
            }
            block.clear();
        }
    }

    private void believe(long timeMillis, long readMillis, long offset) {
        if (timeMillis > believedMillis) {
            if (believedMillis != NONE) {
                listener.jumped(offset, believedMillis, timeMillis);
            }
            accept(timeMillis, readMillis);
        } else if (leadMillis == NONE && timeMillis == believedMillis && timeMillis != NONE) {
            accept(timeMillis, readMillis);
        }
    }

    private void accept(long timeMillis, long readMillis) {
        believedMillis = timeMillis;
        leadMillis = timeMillis - readMillis;
        borneLeadMillis = leadMillis;
    }
}
