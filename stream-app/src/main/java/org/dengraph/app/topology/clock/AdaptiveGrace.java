package org.dengraph.app.topology.clock;

import java.time.Duration;
import org.dengraph.app.kafka.RecordedSettings.Intake;

/** The grace in force. It widens at once to cover the lateness seen, and narrows when that has not recurred for a while. */
final class AdaptiveGrace {
    private static final long LEAST_MEMORY_MILLIS = Duration.ofMinutes(1).toMillis();

    private final Intake intake;

    /** The most lateness in the running period, and in the one before it. */
    private long recentMillis;

    private long earlierMillis;
    private long periodEndMillis = Long.MIN_VALUE;

    AdaptiveGrace(Intake intake, long latenessMillis) {
        this.intake = intake;
        earlierMillis = latenessMillis;
    }

    /** Lateness that no allowed grace could cover is a stray date, and changes nothing. */
    void see(long latenessMillis, long wallMillis) {
        long periodMillis = Math.max(LEAST_MEMORY_MILLIS, intake.maxGraceMillis());
        if (periodEndMillis == Long.MIN_VALUE) {
            periodEndMillis = wallMillis + periodMillis;
        } else if (wallMillis >= periodEndMillis) {
            earlierMillis = wallMillis < periodEndMillis + periodMillis ? recentMillis : 0;
            recentMillis = 0;
            periodEndMillis = wallMillis + periodMillis;
        }
        if (latenessMillis <= intake.maxGraceMillis()) {
            recentMillis = Math.max(recentMillis, latenessMillis);
        }
    }

    long latenessMillis() {
        return Math.max(recentMillis, earlierMillis);
    }

    /** A widened grace keeps the one that was set as its margin, or a quarter of the lateness if that is more. */
    long millis() {
        long lateness = latenessMillis();
        return lateness <= intake.graceMillis()
                ? intake.graceMillis()
                : Math.min(intake.maxGraceMillis(), lateness + Math.max(intake.graceMillis(), lateness / 4));
    }
}
