package org.dengraph.app.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.SettingSources;
import org.dengraph.app.log.OperatorLog;
import org.dengraph.app.output.Console;
import org.dengraph.app.service.StopSignal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: the common flags, its console, and the sources of its settings. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExample:%n")
abstract class BaseCommand {
    private static final int LAST = 1000;

    /** {@link SettingSources} reads it, ahead of all other flags. */
    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = LAST,
            description = "Java properties with flags' names as keys. Flags and DENGRAPH_* variables win over it.")
    @Nullable
    Path config;

    @Option(names = "--verbose", order = LAST + 1, description = "Log what Kafka does, and show stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = LAST + 2,
            description = "Show this help.")
    boolean help;

    private @Nullable Context context;

    private record Context(Console console, StopSignal stop, SettingSources sources) {}

    /** Does the work. A UsageException ends in exit status 2, any other exception in 1. */
    abstract void run() throws Exception;

    final void execute(Console console, StopSignal stop, SettingSources sources) throws Exception {
        context = new Context(console, stop, sources);
        OperatorLog log = openLog();
        try (log) {
            run();
        } catch (UsageException | FailureException e) {
            if (verbose) {
                e.printStackTrace(console.err());
            }
            throw e;
        }
    }

    /** Null leaves the log at its defaults, so that a command that never logs does not load Logback. */
    @Nullable
    OperatorLog openLog() {
        return verbose
                ? new OperatorLog(console().err(), OperatorLog.Threshold.INFO, OperatorLog.Style.TEXT, true)
                : null;
    }

    final Console console() {
        return requireNonNull(context).console();
    }

    final StopSignal stopSignal() {
        return requireNonNull(context).stop();
    }

    final SettingSources sources() {
        return requireNonNull(context).sources();
    }
}
