package org.dengraph.app.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Collects what any thread of this process logs while it is open. */
public final class CapturedLog implements AutoCloseable {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final OperatorLog log;

    public CapturedLog() {
        this(OperatorLog.Threshold.INFO, OperatorLog.Style.TEXT);
    }

    CapturedLog(OperatorLog.Threshold threshold, OperatorLog.Style style) {
        log = new OperatorLog(new PrintStream(bytes, true, UTF_8), threshold, style, false);
    }

    public String text() {
        return bytes.toString(UTF_8);
    }

    @Override
    public void close() {
        log.close();
    }
}
