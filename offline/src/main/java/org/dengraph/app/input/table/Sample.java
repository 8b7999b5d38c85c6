package org.dengraph.app.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first rows of a table that are not blank, cut at one delimiter. Event logs, edge lists and labels all start here.
 *
 * @param isTerminated whether every row ends in a semicolon, which is then no part of its last cell
 */
public record Sample(char delimiter, boolean isTerminated, List<Row> rows) {
    /** The rarer a delimiter is in names and times, the earlier it is tried. */
    private static final String DELIMITERS = "\t;,|" + Rows.BLANKS;

    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([\\t -~])\"?[\\t,;]*[\\r\\n]");
    private static final int MAX_ROWS = 200;
    private static final int MAX_COMMENTS = 200;
    private static final int MAX_WIDTH = 2000;

    public record Row(long line, boolean comment, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** The delimiters to try, in order. There is only one if the first line declares it, as Excel's {@code sep=;} does. */
    public static String delimiters(byte[] head) {
        Matcher sep = SEP_LINE.matcher(new String(head, 0, Math.min(head.length, 100), ISO_8859_1));
        return sep.lookingAt() ? sep.group(1) : DELIMITERS;
    }

    /** The rows at the first delimiter that gives at least two columns. */
    public static Sample ofTwoOrMore(byte[] head, String delimiters) throws IOException {
        for (int at = 0; ; at++) {
            Sample sample = of(head, delimiters.charAt(at));
            if (sample.dataBelow(0).width() >= 2 || at == delimiters.length() - 1) {
                return sample;
            }
        }
    }

    public static Sample of(byte[] head, char delimiter) throws IOException {
        Sample plain = new Sample(delimiter, false, List.of()).cut(head);
        List<Row> data = plain.dataBelow(0).rows();
        boolean isTerminated = data.size() > 1
                && data.stream()
                        .skip(1)
                        .allMatch(row -> row.cell(row.cells().size() - 1).endsWith(";")
                                && !row.cell(0).endsWith(";"));
        return isTerminated ? new Sample(delimiter, true, List.of()).cut(head) : plain;
    }

    /** Cuts a whole table as these rows were cut. */
    public Rows rowsOf(InputStream in) {
        return new Rows(in, delimiter, isTerminated);
    }

    private Sample cut(byte[] head) throws IOException {
        List<Row> found = new ArrayList<>();
        Rows all = rowsOf(new ByteArrayInputStream(head));
        int comments = 0;
        while (found.size() - Math.min(comments, MAX_COMMENTS) < MAX_ROWS && all.next()) {
            if (all.width() > 0 && all.width() <= MAX_WIDTH && (!all.isComment() || ++comments <= MAX_COMMENTS)) {
                List<String> cells = all.texts();
                // Zeek and web servers write their header as a comment that starts with this word.
                boolean listsFields =
                        all.isComment() && cells.size() > 1 && cells.get(0).matches("fields|Fields:");
                found.add(new Row(
                        all.lines().number(), all.isComment(), cells.subList(listsFields ? 1 : 0, cells.size())));
            }
        }
        return new Sample(delimiter, isTerminated, found);
    }

    /** The rows below a line, without comments. */
    public Sample dataBelow(long line) {
        return new Sample(
                delimiter,
                isTerminated,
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
