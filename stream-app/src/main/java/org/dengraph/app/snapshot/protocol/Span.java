package org.dengraph.app.snapshot.protocol;

import org.dengraph.model.Settings;

/**
 * A series of snapshot times, {@code everyMillis} apart.
 *
 * @param fromMillis the time of the first; {@code Long.MIN_VALUE} stands for all times before the first event
 * @param throughMillis the time of the last
 */
public record Span(long fromMillis, long throughMillis, long everyMillis) {
    /** The snapshots after one time and through another, which may be none. */
    public static Span between(long afterMillis, long throughMillis, long everyMillis) {
        return new Span(
                afterMillis == Long.MIN_VALUE
                        ? afterMillis
                        : Settings.alignDown(afterMillis, everyMillis) + everyMillis,
                Settings.alignDown(throughMillis, everyMillis),
                everyMillis);
    }

    public boolean isEmpty() {
        return throughMillis < fromMillis;
    }

    /** The span from the start of this one through the end of a later one. */
    public Span through(Span later) {
        return new Span(fromMillis, later.throughMillis, later.everyMillis);
    }
}
