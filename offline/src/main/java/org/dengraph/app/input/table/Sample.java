package org.dengraph.app.input.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The first rows of a table that are not blank, cut at one delimiter. */
public record Sample(char delimiter, List<Row> rows) {
    private static final int MAX_ROWS = 200;
    private static final int MAX_COMMENTS = 200;
    private static final int MAX_WIDTH = 2000;

    public record Row(long line, boolean comment, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public static Sample of(byte[] head, char delimiter) throws IOException {
        List<Row> found = new ArrayList<>();
        Rows rows = new Rows(new ByteArrayInputStream(head), delimiter);
        int comments = 0;
        while (found.size() - Math.min(comments, MAX_COMMENTS) < MAX_ROWS && rows.next()) {
            if (rows.width() > 0 && rows.width() <= MAX_WIDTH && (!rows.isComment() || ++comments <= MAX_COMMENTS)) {
                found.add(new Row(rows.lines().number(), rows.isComment(), rows.texts()));
            }
        }
        return new Sample(delimiter, found);
    }

    /** The rows below a line, without comments. */
    public Sample dataBelow(long line) {
        return new Sample(
                delimiter,
                rows.stream().filter(row -> row.line() > line && !row.comment()).toList());
    }

    /** The most common number of cells, the larger on a tie; 0 without rows. */
    public int width() {
        Map<Integer, Integer> rowsOfWidth = new TreeMap<>();
        rows.forEach(row -> rowsOfWidth.merge(row.cells().size(), 1, Integer::sum));
        int width = 0;
        for (Map.Entry<Integer, Integer> entry : rowsOfWidth.entrySet()) {
            width = entry.getValue() >= rowsOfWidth.getOrDefault(width, 0) ? entry.getKey() : width;
        }
        return width;
    }

    public List<String> column(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** Whether at least half of a column's cells pass a test. */
    public boolean mostly(int column, Predicate<String> test) {
        return !rows.isEmpty() && 2 * column(column).stream().filter(test).count() >= rows.size();
    }

    /** How many different values two columns share. Sources and targets share many; times share none with either. */
    int overlap(int left, int right) {
        Set<String> shared = new HashSet<>(column(left));
        shared.retainAll(new HashSet<>(column(right)));
        return shared.size();
    }

    public String delimiterName() {
        return switch (delimiter) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case Rows.BLANKS -> "spaces";
            default -> "'" + delimiter + "'";
        };
    }
}
