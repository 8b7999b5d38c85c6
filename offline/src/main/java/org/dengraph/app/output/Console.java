package org.dengraph.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Map;
import org.dengraph.app.FailureException;
import org.dengraph.app.record.JsonText;

/** A command's standard streams and environment. All text is UTF-8, whatever the locale. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final Map<String, String> environment;
    private final String terminals;

    /** Takes as {@code terminals} the digits of the file descriptors that are terminals, such as "012". */
    public Console(
            InputStream in, OutputStream out, OutputStream err, Map<String, String> environment, String terminals) {
        this.in = in;
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, UTF_8);
        this.environment = environment;
        this.terminals = terminals;
    }

    /** This process's streams. Java cannot tell for each one whether it is a terminal, so the launcher says. */
    @SuppressWarnings("SystemConsoleNull")
    public static Console system() {
        String terminals = System.getProperty("dengraph.terminals");
        if (terminals == null) {
            terminals = System.console() == null ? "" : "012";
        }
        return new Console(System.in, new FileOutputStream(FileDescriptor.out), System.err, System.getenv(), terminals);
    }

    public InputStream in() {
        return in;
    }

    /** Standard error as it is, for progress bars. Sentences go through {@link #note}. */
    public PrintStream err() {
        return err;
    }

    public Map<String, String> environment() {
        return environment;
    }

    public boolean outIsTerminal() {
        return terminals.contains("1");
    }

    public boolean errIsTerminal() {
        return terminals.contains("2");
    }

    /** One line on standard error, with control characters escaped. */
    public void note(String line) {
        err.println(JsonText.escapeControls(line));
    }

    public void warn(String sentence) {
        note("warning: " + sentence);
    }

    /** One line of results, with control characters escaped. It is buffered until {@link #flush}. */
    public void println(String line) {
        writeLine(JsonText.escapeControls(line).getBytes(UTF_8));
    }

    /** One line of results that is already safe to show. It is buffered until {@link #flush}. */
    public void writeLine(byte[] line) {
        try {
            out.write(line);
            out.write('\n');
        } catch (IOException e) {
            throw explain(e);
        }
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private static RuntimeException explain(IOException e) {
        return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
                ? new ClosedOutputException(e)
                : new FailureException("cannot write to standard output: " + e.getMessage(), e);
    }
}
