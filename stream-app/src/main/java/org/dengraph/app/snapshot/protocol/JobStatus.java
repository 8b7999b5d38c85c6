package org.dengraph.app.snapshot.protocol;

import java.util.Locale;

/** Why a job has no subgraph to show. */
public enum JobStatus {
    EMPTY,
    SKIPPED,
    FAILED,
    TIMEOUT,
    TOO_LARGE;

    /** As it is published. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
