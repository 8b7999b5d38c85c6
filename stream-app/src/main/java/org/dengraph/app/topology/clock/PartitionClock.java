package org.dengraph.app.topology.clock;

import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.Pending;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.TaskContext;

/** Keeps the watermark of one input partition, and how long the partition has been quiet. */
public final class PartitionClock {
    private static final long NONE = Long.MIN_VALUE;
    private static final long MAX_HEARTBEAT_MILLIS = 500;

    private final TaskContext task;
    private final Intake intake;
    private long watermarkMillis;
    private long highestMillis;
    private long lastReadMillis;
    /** A task that starts again does not know what its last status said. */
    private boolean unreported = true;

    private long quietFromMillis = NONE;
    private long quietThroughMillis = NONE;
    private long reportedMillis;

    public PartitionClock(TaskContext task, Pending stored) {
        this.task = task;
        intake = task.settings().intake();
        watermarkMillis = stored.watermarkMillis();
        highestMillis = stored.highestMillis();
        lastReadMillis = stored.lastReadMillis();
    }

    public void seeEvent(long timeMillis, long offset, long nowMillis) {
        advance(timeMillis, intake.graceMillis(), nowMillis);
    }

    public void seeWatermark(long timeMillis, long nowMillis) {
        advance(timeMillis, 0, nowMillis);
    }

    /** Notes for how long the partition has been quiet, given the offset of the last record that was read. */
    public void tick(long readOffset) {
        InputLog.FullyRead read = task.input().fullyRead(task.partition(), readOffset);
        if (read == null || read.atMillis() < lastReadMillis || read.atMillis() <= quietThroughMillis) {
            return;
        }
        // While the broker was away, producers may have had something to say.
        if (quietFromMillis == NONE || quietFromMillis < read.reachableFromMillis()) {
            quietFromMillis = read.atMillis();
        }
        quietThroughMillis = read.atMillis();
        long heartbeatMillis = Math.min(MAX_HEARTBEAT_MILLIS, intake.idleTimeoutMillis() / 8);
        unreported |= quietThroughMillis - quietFromMillis >= intake.idleTimeoutMillis()
                && quietThroughMillis - reportedMillis >= heartbeatMillis;
    }

    public boolean hasNews() {
        return unreported;
    }

    /** The status to send now. */
    public InputStatus report() {
        unreported = false;
        reportedMillis = task.wallClock().getAsLong();
        return new InputStatus(
                task.partition(),
                watermarkMillis,
                highestMillis,
                lastReadMillis,
                reportedMillis,
                quietFromMillis,
                quietThroughMillis);
    }

    public Pending pending(long offset, byte[] entries) {
        return new Pending(offset, watermarkMillis, highestMillis, lastReadMillis, entries);
    }

    private void advance(long timeMillis, long graceMillis, long nowMillis) {
        watermarkMillis = Math.max(watermarkMillis, timeMillis - graceMillis);
        highestMillis = Math.max(highestMillis, timeMillis);
        lastReadMillis = nowMillis;
        quietFromMillis = NONE;
        quietThroughMillis = NONE;
        unreported = true;
    }
}
