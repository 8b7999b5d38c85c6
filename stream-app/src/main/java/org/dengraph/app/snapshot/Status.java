package org.dengraph.app.snapshot;

import java.util.Locale;

/** Why a job has no subgraph to show. */
enum Status {
    EMPTY,
    SKIPPED,
    FAILED,
    TIMEOUT,
    TOO_LARGE;

    /** As it is published. */
    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
