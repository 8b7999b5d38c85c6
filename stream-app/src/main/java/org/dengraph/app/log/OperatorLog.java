package org.dengraph.app.log;

import static ch.qos.logback.classic.Level.ERROR;
import static ch.qos.logback.classic.Level.INFO;
import static ch.qos.logback.classic.Level.OFF;
import static ch.qos.logback.classic.Level.WARN;
import static org.slf4j.Logger.ROOT_LOGGER_NAME;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * Sends the log to a command's standard error, in the format and at the level that the user chose. While none is open,
 * the log goes to the process's standard error as text.
 */
public final class OperatorLog implements AutoCloseable {
    /** The least severe lines that are printed. */
    public enum Threshold {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    /** How a line is written. */
    public enum Style {
        TEXT,
        JSON
    }

    private final LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final LogPrinter printer;

    /** With {@code verbose}, Kafka's own account of what it does is printed too. */
    public OperatorLog(PrintStream err, Threshold threshold, Style style, boolean verbose) {
        printer = new LogPrinter(loggers, err, style);
        synchronized (OperatorLog.class) {
            Logger root = loggers.getLogger(ROOT_LOGGER_NAME);
            root.addAppender(printer);
            root.detachAppender(LogPrinter.DEFAULT_NAME);
            setLevels(loggers, threshold, verbose);
        }
    }

    /** Shows a listener each exception that a library logs, even at a level that is not printed. */
    public static void onLibraryError(Consumer<Throwable> listener) {
        ((LoggerContext) LoggerFactory.getILoggerFactory()).addTurboFilter(new TurboFilter() {
            @Override
            public FilterReply decide(
                    @Nullable Marker marker,
                    Logger logger,
                    ch.qos.logback.classic.Level level,
                    @Nullable String format,
                    Object @Nullable [] arguments,
                    @Nullable Throwable thrown) {
                Object last = thrown != null || arguments == null || arguments.length == 0
                        ? thrown
                        : arguments[arguments.length - 1];
                if (last instanceof Throwable error && !logger.getName().startsWith("org.dengraph")) {
                    listener.accept(error);
                }
                return FilterReply.NEUTRAL;
            }
        });
    }

    @Override
    public void close() {
        synchronized (OperatorLog.class) {
            Logger root = loggers.getLogger(ROOT_LOGGER_NAME);
            root.detachAppender(printer);
            if (!root.iteratorForAppenders().hasNext()) {
                setDefaults(loggers);
            }
        }
    }

    static void setDefaults(LoggerContext loggers) {
        LogPrinter printer = new LogPrinter(loggers, System.err, Style.TEXT);
        printer.setName(LogPrinter.DEFAULT_NAME);
        loggers.getLogger(ROOT_LOGGER_NAME).addAppender(printer);
        setLevels(loggers, Threshold.INFO, false);
    }

    /**
     * Kafka warns of much that mends itself, and what does not mend ends in a sentence of ours. So its clients are
     * silent unless the user asks. They never log below INFO, where they would show records and credentials.
     */
    private static void setLevels(LoggerContext loggers, Threshold threshold, boolean verbose) {
        boolean debug = threshold == Threshold.DEBUG;
        loggers.getLogger("org.dengraph").setLevel(ch.qos.logback.classic.Level.toLevel(threshold.name()));
        loggers.getLogger(ROOT_LOGGER_NAME).setLevel(verbose ? INFO : debug ? WARN : ERROR);
        loggers.getLogger("org.apache.kafka").setLevel(verbose ? INFO : debug ? WARN : OFF);
        // These report as errors what is routine: a new partition, and a write that its producer tries again.
        loggers.getLogger("state.change.logger").setLevel(OFF);
        loggers.getLogger("kafka.server.ReplicaManager").setLevel(OFF);
    }
}
