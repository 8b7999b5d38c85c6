package org.dengraph.app.cli.options;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags of the snapshots and their jobs. */
public final class SnapshotOptions {
    /** Up to the next semicolon that is not in quotes. */
    private static final Pattern JOB = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^;])++");

    @Option(
            names = "--snapshot-every",
            paramLabel = "DURATION",
            converter = Converters.MillisOrNever.class,
            description = "The event time between two snapshots for the jobs, or never (default: 1d).")
    long everyMillis = Duration.ofDays(1).toMillis();

    @Option(
            names = "--snapshot-backlog",
            paramLabel = "N",
            converter = Backlog.class,
            description = "Skip to the newest snapshot when more than N behind; all skips none (default: 10).")
    long backlog = SnapshotSettings.DEFAULT_BACKLOG;

    @Option(
            names = "--job",
            paramLabel = "JOB",
            description = "A job as for analyze, such as 'big=dks --k 50'. Repeat it, or put ; between jobs"
                    + " (default: hierarchy; dks).")
    List<String> jobs = new ArrayList<>(List.of("hierarchy; dks"));

    @Option(
            names = "--job-timeout",
            paramLabel = "DURATION",
            converter = Converters.MillisOrNever.class,
            description = "The longest that a job may run, or never (default: 10m).")
    long timeoutMillis = Duration.ofMinutes(10).toMillis();

    /** A number of snapshots, or {@code all} as {@code Long.MAX_VALUE}. */
    static final class Backlog implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            if (text.equalsIgnoreCase("all")) {
                return Long.MAX_VALUE;
            }
            if (!text.matches("[0-9]{1,9}")) {
                throw new IllegalArgumentException("must be a whole number from 0 to 999999999, or all; got " + text);
            }
            return Long.valueOf(text);
        }
    }

    public SnapshotSettings snapshots() {
        return UsageException.validated(() -> new SnapshotSettings(everyMillis, backlog));
    }

    public AnalysisSettings analysis() {
        List<NamedJob> parsed = jobs.stream()
                .flatMap(text -> JOB.matcher(text).results())
                .map(job -> job.group().strip())
                .filter(job -> !job.isEmpty())
                .map(NamedJob::parse)
                .toList();
        return UsageException.validated(() -> new AnalysisSettings(parsed, timeoutMillis, backlog));
    }
}
