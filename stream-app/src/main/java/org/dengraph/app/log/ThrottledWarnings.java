package org.dengraph.app.log;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Logs warnings that may come many times a second. The first of a kind is printed at once, and then at most one a
 * minute, which says how many were left out. Any thread may call it.
 */
public final class ThrottledWarnings {
    private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

    private final Logger log;
    private final LongSupplier nanoClock;
    private final Map<String, Kind> kindOfPattern = new HashMap<>();

    private static final class Kind {
        long quietUntilNanos;
        long leftOut;

        Kind(long quietUntilNanos) {
            this.quietUntilNanos = quietUntilNanos;
        }
    }

    public ThrottledWarnings(Logger log) {
        this(log, System::nanoTime);
    }

    ThrottledWarnings(Logger log, LongSupplier nanoClock) {
        this.log = log;
        this.nanoClock = nanoClock;
    }

    /**
     * Takes a pattern and arguments as SLF4J does. Warnings with the same pattern are of one kind, so the pattern must
     * be a constant, and all that varies must be in the arguments.
     */
    public synchronized void warn(String pattern, @Nullable Object... arguments) {
        long nowNanos = nanoClock.getAsLong();
        Kind kind = kindOfPattern.computeIfAbsent(pattern, unseen -> new Kind(nowNanos));
        if (nowNanos - kind.quietUntilNanos < 0) {
            kind.leftOut++;
            return;
        }
        log.warn(
                kind.leftOut == 0 ? pattern : pattern + " (" + kind.leftOut + " more like this were left out)",
                arguments);
        kind.quietUntilNanos = nowNanos + QUIET_NANOS;
        kind.leftOut = 0;
    }
}
