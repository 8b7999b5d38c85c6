package org.dengraph.app.snapshot.protocol;

import org.dengraph.model.Settings;

/**
 * Snapshots in a row.
 *
 * @param fromMillis the time of the first; {@code Long.MIN_VALUE} for all before the first event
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

    /** From the first of these through the last of some later ones. */
    public Span through(Span later) {
        return new Span(fromMillis, later.throughMillis, later.everyMillis);
    }
}
