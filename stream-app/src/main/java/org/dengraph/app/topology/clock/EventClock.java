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
    private final Intake intake;
    private final AdaptiveGrace grace;
    /** The highest watermark by the wall clock. Rounding a moment up, or losing one, can only delay a step. */
    private final TreeMap<Long, Long> passedBy = new TreeMap<>();

    /** {@code latenessMillis} is what {@link #latenessMillis} returned before the task started again. */
    public EventClock(int inputPartitions, Intake intake, long latenessMillis) {
        statusOf = new InputStatus[inputPartitions];
        Arrays.setAll(statusOf, InputStatus::unknown);
        this.intake = intake;
        idleMillis = intake.idleTimeoutMillis();
        grace = new AdaptiveGrace(intake, latenessMillis);
    }

    /** An event may lie behind its own partition's time, or behind the clock that went on while its partition was idle. */
    public void see(InputStatus status) {
        long standsMillis = watermark().timeMillis();
        if (status.lowestMillis() != NONE && standsMillis != NONE) {
            grace.see(standsMillis + grace.millis() - status.lowestMillis(), status.sentMillis());
        }
        grace.see(status.latenessMillis(), status.sentMillis());
        restore(status);
    }

    /** Takes a status whose lateness has been seen before. */
    public void restore(InputStatus status) {
        statusOf[status.partition()] = status;
        Map.Entry<Long, Long> last = passedBy.lastEntry();
        if (idleMillis != Long.MAX_VALUE && widened(status) > (last == null ? NONE : last.getValue())) {
            long grainMillis = Math.max(1, idleMillis / MOMENTS_PER_TIMEOUT);
            long momentMillis = status.sentMillis() + Math.floorMod(-status.sentMillis(), grainMillis);
            passedBy.put(last == null ? momentMillis : Math.max(momentMillis, last.getKey()), widened(status));
            if (passedBy.size() > MAX_MOMENTS) {
                passedBy.pollFirstEntry();
            }
        }
    }

    /** It can fall back when a partition ends its silence or the grace widens; what has closed stays closed. */
    public Watermark watermark() {
        long lowestMillis = Long.MAX_VALUE;
        int heldBackBy = -1;
        for (InputStatus status : statusOf) {
            long timeMillis = Math.max(widened(status), released(status));
            if (timeMillis < lowestMillis) {
                lowestMillis = timeMillis;
                heldBackBy = status.partition();
            }
        }
        long idleTimeMillis = timeWhenAllAreIdle();
        return new Watermark(
                Math.max(lowestMillis, idleTimeMillis),
                idleTimeMillis > lowestMillis ? -1 : heldBackBy,
                grace.latenessMillis(),
                grace.millis());
    }

    public long latenessMillis() {
        return grace.latenessMillis();
    }

    /** Whether some partition is far ahead of the watermark, which will follow it once the others have gone idle. */
    public boolean waitsForSilence() {
        long highestMillis =
                Arrays.stream(statusOf).mapToLong(this::widened).max().orElseThrow();
        return idleMillis != Long.MAX_VALUE
                && highestMillis != NONE
                && watermark().timeMillis()
                        < highestMillis - (isLive(highestMillis) ? intake.maxGraceMillis() + idleMillis : 0);
    }

    /** The moment by the wall clock before which a silent input cannot bring the watermark to a time; 0 if it is not silent. */
    public long quietUntil(long dueMillis) {
        if (idleMillis == Long.MAX_VALUE) {
            return Long.MAX_VALUE;
        }
        if (!Arrays.stream(statusOf).allMatch(this::isIdle) || waitsForSilence()) {
            return 0;
        }
        long standsMillis = watermark().timeMillis();
        return dueMillis == Long.MAX_VALUE || standsMillis == NONE
                ? Long.MAX_VALUE
                : Arrays.stream(statusOf)
                                .mapToLong(InputStatus::quietThroughMillis)
                                .min()
                                .orElseThrow()
                        + (dueMillis - standsMillis);
    }

    /** The partitions of a live stream are never quite level, and nothing is held back by that for long. */
    private boolean isLive(long timeMillis) {
        return Arrays.stream(statusOf)
                .anyMatch(status ->
                        Math.abs(status.sentMillis() - timeMillis) <= 2 * intake.maxGraceMillis() && !isIdle(status));
    }

    private long widened(InputStatus status) {
        return status.watermarkMillis() == NONE
                ? NONE
                : Math.max(status.promisedMillis(), status.watermarkMillis() - (grace.millis() - intake.graceMillis()));
    }

    private boolean isIdle(InputStatus status) {
        return status.quietFromMillis() != NONE && status.quietThroughMillis() - status.quietFromMillis() >= idleMillis;
    }

    private long released(InputStatus status) {
        Map.Entry<Long, Long> passed =
                isIdle(status) ? passedBy.floorEntry(status.quietThroughMillis() - idleMillis) : null;
        return passed == null ? NONE : passed.getValue();
    }

    /** Goes on from the highest time once the idle timeout is over, but stays the grace behind the wall clock. */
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
                : Math.min(
                        highestMillis + (quietThroughMillis - lastReadMillis) - Math.max(idleMillis, grace.millis()),
                        quietThroughMillis - grace.millis());
    }
}
