package org.dengraph.app.output;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * RFC 4180 rows under a header. A list is one cell holding a JSON array: no name can be mistaken for a separator, and a
 * spreadsheet leaves it alone. Other text that a spreadsheet would run as a formula gets an apostrophe in front.
 */
public final class CsvPrinter implements Printer {
    /** A spreadsheet set to semicolons starts a cell after each of them, even between quotes. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|;)(?=[\\s\"]*[=+\\-@])");

    private static final Pattern FORMULA_IN_LIST = Pattern.compile(";(?=[\\s\"]*[=+\\-@])");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]");

    private final Console console;

    CsvPrinter(Console console, List<String> columns) {
        this.console = console;
        console.println(String.join(",", columns));
    }

    @Override
    public void row(@Nullable Object... values) {
        console.println(Arrays.stream(values).map(CsvPrinter::cell).collect(Collectors.joining(",")));
    }

    @Override
    public void flush() {
        console.flush();
    }

    /** One cell, quoted where it has to be. The caller escapes control characters. */
    public static String cell(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return value == null ? "" : value.toString();
        }
        String text = value instanceof Collection || value instanceof Map
                ? FORMULA_IN_LIST
                        .matcher(JsonText.append(new StringBuilder(), value))
                        .replaceAll("\\\\u003b")
                : FORMULA_START.matcher(value.toString()).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
