package org.dengraph.app.output;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints rows under fixed columns, in any {@link Format}. */
public interface Printer extends AutoCloseable {
    /** A printer whose columns have these names, which are also the fields of its JSON. */
    static Printer open(Format format, Console console, String... columns) {
        return switch (format) {
            case TEXT -> new TextPrinter(console, List.of(columns));
            case JSONL -> new JsonLinesPrinter(console, List.of(columns));
            case CSV -> new CsvPrinter(console, List.of(columns));
        };
    }

    /** One value for each column: text, a number, a boolean, a list of those, or null to leave the field out. */
    void row(@Nullable Object... values);

    /** Shows the rows so far. A table aligns the rows between two flushes, and its columns never narrow. */
    void flush();

    @Override
    default void close() {
        flush();
    }
}
