package org.dengraph.app.cli.options;

import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for the form of results. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, jsonl or csv (default: text on a terminal, otherwise jsonl).")
    @Nullable
    Format format;

    public Format format(Console console) {
        if (format != null) {
            return format;
        }
        return console.outIsTerminal() ? Format.TEXT : Format.JSONL;
    }
}
