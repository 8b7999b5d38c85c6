package org.dengraph.app.snapshot.worker;

import java.time.Duration;

/** Told of each job, shard or merge that this instance has run to its end. */
@FunctionalInterface
public interface JobListener {
    String DONE = "done";

    /** {@code outcome} is {@link #DONE}, or the status that the job ended with. */
    void ended(String job, String outcome, Duration took);
}
