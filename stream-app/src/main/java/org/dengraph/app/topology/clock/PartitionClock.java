package org.dengraph.app.topology.clock;

import java.time.Duration;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.Pending;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.TaskContext;

/** Keeps the watermark of one input partition, and how long the partition has been quiet. */
public final class PartitionClock implements BelievedTime.Listener {
    private static final long NONE = Long.MIN_VALUE;
    private static final long MAX_HEARTBEAT_MILLIS = 500;

    /** The time between two statuses while no count task has anything due. */
    private static final long RESTING_HEARTBEAT_MILLIS = 15_000;

    /** Under a longer window, a gap of this length is still worth a warning. */
    private static final long LONG_GAP_MILLIS = Duration.ofDays(30).toMillis();

    private final TaskContext task;
    private final Intake intake;
    private final BelievedTime believed;
    private long watermarkMillis;
    private long promisedMillis;
    private long lastReadMillis;

    /** Records before this offset may be in any order, and hold every step open; 0 once they have been read. */
    private long backlogEnd;

    /** A task that starts again does not know what its last status said. */
    private boolean unreported = true;

    private boolean reportedIdle;
    private long quietFromMillis = NONE;
    private long quietThroughMillis = NONE;
    private long reportedMillis;
    private long lowestMillis = Long.MAX_VALUE;
    private long latenessMillis;

    public PartitionClock(TaskContext task, Pending stored) {
        this.task = task;
        intake = task.settings().intake();
        believed = new BelievedTime(
                intake, stored.times().believedMillis(), stored.times().tailMillis(), this);
        watermarkMillis = stored.times().watermarkMillis();
        promisedMillis = stored.times().promisedMillis();
        lastReadMillis = stored.times().lastReadMillis();
        long end = task.input().unorderedEnd(task.partition());
        backlogEnd = stored.offset() + 1 < end ? end : 0;
    }

    public void seeEvent(long timeMillis, long offset, long nowMillis) {
        endBacklogBefore(offset);
        if (backlogEnd > 0) {
            believed.seeUnordered(timeMillis, offset, nowMillis);
        } else {
            if (timeMillis >= promisedMillis && !believed.isFarBehind(timeMillis)) {
                lowestMillis = Math.min(lowestMillis, timeMillis);
                latenessMillis = Math.max(latenessMillis, Math.max(believed.millis(), timeMillis) - timeMillis);
            }
            believed.see(timeMillis, offset, nowMillis);
        }
        if (timeMillis - nowMillis > intake.maxGraceMillis()) {
            task.stats()
                    .warnings
                    .warn(
                            "The event at partition {}, offset {} is dated {} ahead of the wall clock. It does not move the clock, and counts when its time comes. Check the producer's clock; a lower --max-future rejects such events.",
                            task.partition(),
                            offset,
                            NumberText.span(timeMillis - nowMillis));
        }
        heard(nowMillis);
    }

    public void seeWatermark(long timeMillis, long offset, long nowMillis) {
        endBacklogBefore(offset);
        promisedMillis = Math.max(promisedMillis, timeMillis);
        if (backlogEnd == 0) {
            believed.believePromise(timeMillis, nowMillis);
        }
        heard(nowMillis);
    }

    /** Notes for how long the partition has been quiet, given the offset of the last record that was read. */
    public void tick(long readOffset) {
        InputLog.FullyRead read = task.input().fullyRead(task.partition(), readOffset);
        endBacklogBefore(read == null ? readOffset + 1 : Long.MAX_VALUE);
        if (!task.settings().detectsIdleness()
                || read == null
                || read.atMillis() < lastReadMillis
                || read.atMillis() <= quietThroughMillis) {
            return;
        }
        // While the broker was away, producers may have had something to say.
        if (quietFromMillis == NONE || quietFromMillis < read.reachableFromMillis()) {
            quietFromMillis = read.atMillis();
            reportedIdle = false;
        }
        quietThroughMillis = read.atMillis();
        if (quietThroughMillis - quietFromMillis >= intake.idleTimeoutMillis()) {
            believed.believeTail(lastReadMillis);
            boolean isAwaited = quietThroughMillis
                    >= task.stats().restsUntilMillis(task.settings().partitions());
            long heartbeatMillis = isAwaited
                    ? Math.min(MAX_HEARTBEAT_MILLIS, intake.idleTimeoutMillis() / 8)
                    : RESTING_HEARTBEAT_MILLIS;
            unreported |= !reportedIdle || quietThroughMillis - reportedMillis >= heartbeatMillis;
            reportedIdle = true;
        }
    }

    public boolean hasNews() {
        return unreported;
    }

    /** Whether silence would change what is believed. */
    public boolean waitsForSilence() {
        return backlogEnd > 0 || (task.settings().detectsIdleness() && believed.tailMillis() > believed.millis());
    }

    /** The status to send now. */
    public InputStatus report() {
        unreported = false;
        reportedMillis = task.wallClock().getAsLong();
        InputStatus status = new InputStatus(
                task.partition(),
                times().watermarkMillis(),
                believed.millis(),
                lastReadMillis,
                reportedMillis,
                quietFromMillis,
                quietThroughMillis,
                backlogEnd > 0 ? NONE : promisedMillis,
                lowestMillis == Long.MAX_VALUE ? NONE : lowestMillis,
                latenessMillis);
        lowestMillis = Long.MAX_VALUE;
        latenessMillis = 0;
        return status;
    }

    /** What the task stores of the clock. */
    public Pending.ClockTimes times() {
        if (backlogEnd == 0) {
            watermarkMillis = Math.max(
                    Math.max(watermarkMillis, promisedMillis),
                    believed.millis() == NONE ? NONE : believed.millis() - intake.graceMillis());
        }
        return new Pending.ClockTimes(
                watermarkMillis, believed.millis(), lastReadMillis, believed.tailMillis(), promisedMillis);
    }

    @Override
    public void stray(long offset, long aheadMillis) {
        task.stats()
                .warnings
                .warn(
                        "The event at partition {}, offset {} is dated {} ahead of a record after it. It counts at its own time, and does not move the clock. If the topic is not in time order, run 'dengraph reset' and then 'dengraph serve --unordered-backlog'.",
                        task.partition(),
                        offset,
                        NumberText.span(aheadMillis));
    }

    @Override
    public void jumped(long offset, long fromMillis, long toMillis) {
        if (toMillis - fromMillis
                > Math.max(
                        intake.maxGraceMillis(),
                        Math.min(LONG_GAP_MILLIS, task.settings().model().windowMillis()))) {
            task.stats()
                    .warnings
                    .warn(
                            "The clock of partition {} has jumped {} ahead to {}, at offset {}; earlier events are late from now on. If that date is wrong, run 'dengraph reset' and then 'dengraph serve --unordered-backlog'.",
                            task.partition(),
                            NumberText.span(toMillis - fromMillis),
                            JsonText.time(toMillis),
                            offset);
        }
    }

    private void endBacklogBefore(long offset) {
        if (backlogEnd > 0 && offset >= backlogEnd) {
            backlogEnd = 0;
            believed.believePromise(promisedMillis, lastReadMillis);
            if (!task.settings().detectsIdleness()) {
                believed.believeTail(lastReadMillis);
            }
            unreported = true;
        }
    }

    private void heard(long nowMillis) {
        lastReadMillis = nowMillis;
        quietFromMillis = NONE;
        quietThroughMillis = NONE;
        unreported = true;
    }
}
