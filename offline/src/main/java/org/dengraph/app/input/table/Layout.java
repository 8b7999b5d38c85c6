package org.dengraph.app.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.row.Field;

/**
 * Where a table keeps its fields.
 *
 * @param data the first rows below the header
 * @param lastHeadingLine the line of the header or title that ends the table's heading, or 0
 * @param header the columns' names; empty if there are none
 * @param columns the columns' meanings
 * @param clock the column with the time of day if the time column has only the date, else -1
 * @param maxWidth a row with more cells has its columns out of place
 */
public record Layout(
        Sample data, long lastHeadingLine, List<String> header, List<Field> columns, int clock, int maxWidth) {
    int[] columnsOf(Field field) {
        return IntStream.range(0, columns.size())
                .filter(column -> columns.get(column) == field)
                .toArray();
    }

    String description() {
        List<String> parts = new ArrayList<>();
        for (int column = 0; column < Math.max(columns.size(), clock + 1); column++) {
            if (column == clock || (column < columns.size() && columns.get(column) != Field.SKIP)) {
                parts.add((column == clock ? "time of day" : columns.get(column)) + " in column " + (column + 1)
                        + (column < header.size() ? " " + Excerpt.of(header.get(column)) : ""));
            }
        }
        return "separated by " + data.delimiterName() + "; " + String.join(", ", parts);
    }
}
