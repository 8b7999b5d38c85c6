package org.dengraph.app.snapshot.protocol;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What an instance asks for on the snapshots that it coordinates.
 *
 * @param timeoutMillis the longest that a job or one of its shards may run, or {@code Long.MAX_VALUE}
 * @param backlog see {@link SnapshotSettings#backlog}
 */
public record AnalysisSettings(List<NamedJob> jobs, long timeoutMillis, long backlog) {
    public AnalysisSettings {
        jobs = List.copyOf(jobs);
        if (jobs.isEmpty()) {
            throw new IllegalArgumentException("--job names no job; to analyse nothing, use --snapshot-every never");
        }
        Set<String> names = new HashSet<>();
        for (NamedJob job : jobs) {
            if (!names.add(job.name())) {
                throw new IllegalArgumentException("two jobs are called " + job.name()
                        + "; give each a name of its own, as in --job 'big=dks --k 50'");
            }
        }
        if (timeoutMillis < 1) {
            throw new IllegalArgumentException("--job-timeout must be above 0, or never");
        }
    }
}
