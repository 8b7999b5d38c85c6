package org.dengraph.app.topology.clock;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.topology.runtime.ServiceStats.Watermark;

/**
 * Tells from the input partitions' statuses how far time has come.
 *
 * <p>Idleness is no standing flag. A status proves that a partition was quiet through some moment, and that releases
 * only the times which another partition had passed an idle timeout before that moment. All moments are read by the
 * ingest tasks, so a count task that runs behind decides as one that does not.
 */
public final class EventClock {
    private static final long NONE = Long.MIN_VALUE;
    private static final int MOMENTS_PER_TIMEOUT = 32;
    private static final int MAX_MOMENTS = 8 * MOMENTS_PER_TIMEOUT;

    private final InputStatus[] statusOf;
    private final long idleMillis;
    private final long graceMillis;
    /** The highest watermark by the wall clock. Rounding a moment up, or losing one, can only delay a step. */
    private final TreeMap<Long, Long> passedBy = new TreeMap<>();

    public EventClock(int inputPartitions, Intake intake) {
        statusOf = new InputStatus[inputPartitions];
        Arrays.setAll(statusOf, InputStatus::unknown);
        idleMillis = intake.idleTimeoutMillis();
        graceMillis = intake.graceMillis();
    }

    public void see(InputStatus status) {
        statusOf[status.partition()] = status;
        Map.Entry<Long, Long> last = passedBy.lastEntry();
        if (idleMillis != Long.MAX_VALUE && status.watermarkMillis() > (last == null ? NONE : last.getValue())) {
            long grainMillis = Math.max(1, idleMillis / MOMENTS_PER_TIMEOUT);
            long momentMillis = status.sentMillis() + Math.floorMod(-status.sentMillis(), grainMillis);
            passedBy.put(last == null ? momentMillis : Math.max(momentMillis, last.getKey()), status.watermarkMillis());
            if (passedBy.size() > MAX_MOMENTS) {
                passedBy.pollFirstEntry();
            }
        }
    }

    /** It can fall back when a partition ends its silence; what has closed stays closed. */
    public Watermark watermark() {
        Watermark lowest = new Watermark(Long.MAX_VALUE, -1);
        for (InputStatus status : statusOf) {
            long timeMillis = Math.max(status.watermarkMillis(), released(status));
            if (timeMillis < lowest.timeMillis()) {
                lowest = new Watermark(timeMillis, status.partition());
            }
        }
        long idleTimeMillis = timeWhenAllAreIdle();
        return idleTimeMillis > lowest.timeMillis() ? new Watermark(idleTimeMillis, -1) : lowest;
    }

    private boolean isIdle(InputStatus status) {
        return status.quietFromMillis() != NONE && status.quietThroughMillis() - status.quietFromMillis() >= idleMillis;
    }

    private long released(InputStatus status) {
        Map.Entry<Long, Long> passed =
                isIdle(status) ? passedBy.floorEntry(status.quietThroughMillis() - idleMillis) : null;
        return passed == null ? NONE : passed.getValue();
    }

    /** Goes on from the highest time once the idle timeout is over, but never cuts the grace short. */
    private long timeWhenAllAreIdle() {
        long highestMillis = NONE;
        long lastReadMillis = NONE;
        long quietThroughMillis = Long.MAX_VALUE;
        for (InputStatus status : statusOf) {
            if (!isIdle(status)) {
                return NONE;
            }
            highestMillis = Math.max(highestMillis, status.highestMillis());
            lastReadMillis = Math.max(lastReadMillis, status.lastReadMillis());
            quietThroughMillis = Math.min(quietThroughMillis, status.quietThroughMillis());
        }
        return highestMillis == NONE || quietThroughMillis - lastReadMillis < idleMillis
                ? NONE
                : highestMillis + (quietThroughMillis - lastReadMillis) - Math.max(idleMillis, graceMillis);
    }
}
