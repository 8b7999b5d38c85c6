package org.dengraph.app.topology.clock;

import org.dengraph.app.event.Decoded;
import org.dengraph.app.kafka.RecordedSettings.Intake;

/**
 * Estimates a partition's watermark from its last few records, for those who look at the topic from outside the ingest
 * task. Like the task, it goes by the last event, so a stray date before that one does not count.
 */
public final class TailEstimate {
    private final Intake intake;
    private long lastEventMillis = Long.MIN_VALUE;
    private long promisedMillis = Long.MIN_VALUE;

    public TailEstimate(Intake intake) {
        this.intake = intake;
    }

    /** Says whether the record is one that the clock takes note of. */
    public boolean see(Decoded decoded, long nowMillis) {
        if (decoded instanceof Decoded.Event event && event.timeMillis() - nowMillis <= intake.maxFutureMillis()) {
            lastEventMillis = Math.min(event.timeMillis(), nowMillis);
        } else if (decoded instanceof Decoded.Watermark watermark
                && watermark.timeMillis() - nowMillis <= intake.maxFutureMillis()) {
            promisedMillis = Math.max(promisedMillis, watermark.timeMillis());
        } else {
            return false;
        }
        return true;
    }

    public long highestMillis() {
        return Math.max(lastEventMillis, promisedMillis);
    }

    public long watermarkMillis() {
        return lastEventMillis == Long.MIN_VALUE
                ? promisedMillis
                : Math.max(promisedMillis, lastEventMillis - intake.graceMillis());
    }
}
