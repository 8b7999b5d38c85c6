package org.dengraph.app.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/** An aligned table for people. Long lists are cut short, and columns that hold nothing at first are left out. */
final class TextPrinter implements Printer {
    private static final int MAX_LIST_ENTRIES = 20;
    private static final int MAX_PADDED_WIDTH = 40;
    private static final int MAX_WAITING_ROWS = 1000;

    private final Console console;
    private final String[] header;
    private final int[] widthOf;
    private final boolean[] isNumeric;
    private final boolean[] isUsed;
    private final List<String[]> waiting = new ArrayList<>();
    private boolean headerIsDue;

    TextPrinter(Console console, List<String> columns) {
        this.console = console;
        header = columns.stream()
                .map(name -> name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toUpperCase(Locale.ROOT))
                .toArray(String[]::new);
        widthOf = Arrays.stream(header).mapToInt(String::length).toArray();
        isNumeric = new boolean[header.length];
        isUsed = new boolean[header.length];
    }

    @Override
    public void row(@Nullable Object... values) {
        String[] cells = new String[values.length];
        for (int column = 0; column < values.length; column++) {
            Object value = values[column];
            cells[column] = JsonText.escapeControls(cell(value));
            widthOf[column] = Math.max(widthOf[column], Math.min(cells[column].length(), MAX_PADDED_WIDTH));
            isNumeric[column] |= value instanceof Number;
            if (value != null && !isUsed[column]) {
                isUsed[column] = true;
                headerIsDue = true;
            }
        }
        waiting.add(cells);
        if (waiting.size() == MAX_WAITING_ROWS) {
            flush();
        }
    }

    @Override
    public void flush() {
        if (headerIsDue) {
            print(header);
            headerIsDue = false;
        }
        waiting.forEach(this::print);
        waiting.clear();
        console.flush();
    }

    private void print(String[] cells) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.length; column++) {
            if (isUsed[column]) {
                String padding = " ".repeat(Math.max(0, widthOf[column] - cells[column].length()));
                line.append(isNumeric[column] ? padding + cells[column] : cells[column] + padding)
                        .append("  ");
            }
        }
        console.println(line.toString().stripTrailing());
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Collection<?> entries) {
            int hidden = entries.size() - MAX_LIST_ENTRIES;
            return entries.stream()
                    .limit(MAX_LIST_ENTRIES)
                    .map(TextPrinter::cell)
                    .collect(Collectors.joining(", ", "", hidden > 0 ? " and " + hidden + " more" : ""));
        }
        if (value instanceof Double number) {
            return String.format(Locale.ROOT, number != 0 && Math.abs(number) < 0.001 ? "%.1e" : "%.3f", number);
        }
        return value == null ? "" : value.toString();
    }
}
