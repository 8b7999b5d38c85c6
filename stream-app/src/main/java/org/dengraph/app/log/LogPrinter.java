package org.dengraph.app.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.io.PrintStream;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.JsonText;

/**
 * Prints each entry of the log as one line. Messages and exceptions often quote users' text, so their control
 * characters are escaped: such text can neither start a line of its own nor steer a terminal.
 */
final class LogPrinter extends UnsynchronizedAppenderBase<ILoggingEvent> {
    static final String DEFAULT_NAME = "default";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final PrintStream err;
    private final OperatorLog.Style style;

    LogPrinter(LoggerContext loggers, PrintStream err, OperatorLog.Style style) {
        this.err = err;
        this.style = style;
        setContext(loggers);
        start();
    }

    @Override
    protected void append(ILoggingEvent entry) {
        // One write for the whole entry keeps other threads' lines out of it.
        byte[] bytes = ((style == OperatorLog.Style.JSON ? json(entry) : text(entry)) + "\n").getBytes(UTF_8);
        err.write(bytes, 0, bytes.length);
        err.flush();
    }

    /** A stack trace follows on indented lines. */
    private static String text(ILoggingEvent entry) {
        String source = entry.getLoggerName().substring(entry.getLoggerName().lastIndexOf('.') + 1);
        StringBuilder text = new StringBuilder(JsonText.escapeControls(String.format(
                Locale.ROOT,
                "%s %-5s %s: %s",
                TIME.format(entry.getInstant()),
                entry.getLevel(),
                source,
                entry.getFormattedMessage())));
        trace(entry).forEach(line -> text.append("\n    ").append(JsonText.escapeControls(line)));
        return text.toString();
    }

    private static String json(ILoggingEvent entry) {
        JsonObject json = new JsonObject()
                .with("time", TIME.format(entry.getInstant()))
                .with("level", entry.getLevel().toString())
                .with("logger", entry.getLoggerName())
                .with("thread", entry.getThreadName())
                .with("message", entry.getFormattedMessage());
        if (entry.getThrowableProxy() != null) {
            json.with("exception", String.join("\n", trace(entry)));
        }
        return json.toString();
    }

    private static List<String> trace(ILoggingEvent entry) {
        List<String> lines = new ArrayList<>();
        for (IThrowableProxy thrown = entry.getThrowableProxy(); thrown != null; thrown = thrown.getCause()) {
            lines.add((lines.isEmpty() ? "" : "Caused by: ") + thrown.getClassName() + ": " + thrown.getMessage());
            StackTraceElementProxy[] frames = thrown.getStackTraceElementProxyArray();
            for (int i = 0; i < frames.length - thrown.getCommonFrames(); i++) {
                lines.add("  " + frames[i]);
            }
        }
        return lines;
    }
}
