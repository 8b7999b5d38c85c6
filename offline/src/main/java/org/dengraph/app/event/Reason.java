package org.dengraph.app.event;

import java.util.Locale;

/** Why a record or row was not used. */
public enum Reason {
    /** Not one JSON object in UTF-8, or not a row of the table. */
    MALFORMED,
    /** The source, target or time is absent. */
    MISSING,
    /** A field holds something that it cannot. */
    INVALID,
    /** Past a limit of size, number or nesting. */
    LIMIT,
    /** Already outside the window when it arrived. */
    LATE,
    /** Too far ahead of the wall clock. */
    FUTURE;

    /** The word that stands in headers and metrics. It never changes. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
