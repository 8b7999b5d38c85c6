package org.dengraph.app.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.table.Sample.Row;
import org.dengraph.app.input.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** Finds a table's delimiter, header and columns from its first rows, and refuses to guess where they leave doubt. */
public final class LayoutFinder {

    private static final int MAX_HEADING_ROWS = 50;

    private static final Pattern CLOCK = Pattern.compile("(?i)\\d\\d?:\\d\\d([:.,\\d]*)( ?[ap]m)?( ?z|[+-][\\d:]+)?");

    private final ReadOptions options;
    private final RowCollector intake;

    public LayoutFinder(ReadOptions options, RowCollector intake) {
        this.options = options;
        this.intake = intake;
    }

    /** Null if the start of the file has no rows. */
    public @Nullable Layout find(byte[] head) throws IOException {
        String delimiters = Sample.delimiters(head);
        boolean declared = delimiters.length() == 1;
        Sample best = null;
        long bestScore = -1;
        for (int i = 0; i < delimiters.length(); i++) {
            char delimiter = delimiters.charAt(i);
            Sample sample = Sample.of(head, delimiter);
            Row header = options.columns().isEmpty() ? header(sample) : null;
            if (header != null) {
                return byHeader(header, sample.dataBelow(header.line()));
            }
            Sample data = sample.dataBelow(declared ? 1 : 0);
            long score =
                    10_000 * data.rows().stream().filter(this::couldBeEvent).count() + Math.min(data.width(), 3);
            if (score > bestScore) {
                best = data;
                bestScore = score;
            }
        }
        return best == null || best.rows().isEmpty() ? null : byPosition(best, declared ? 1 : 0, head);
    }

    private boolean couldBeEvent(Row row) {
        return options.columns().isEmpty()
                ? row.cells().size() >= 3 && row.cells().stream().anyMatch(this::isTime)
                : row.cells().size() >= 3 && isTime(row.cell(options.columns().indexOf(Field.TIME)));
    }

    private boolean isTime(String cell) {
        return TimeReader.isTime(cell, options);
    }

    private Headers headers(Row row) {
        return new Headers(intake.fileName(), row.cells(), options);
    }

    /** The row that names source and target. A comment or a row of words must be as wide as the data, or it is prose. */
    private @Nullable Row header(Sample sample) {
        Row found = null;
        int passed = 0;
        for (Row row : sample.rows()) {
            if (headers(row).hasActors() && (!options.headerOfField().isEmpty() || !couldBeEvent(row))) {
                int width = sample.dataBelow(row.line()).width();
                boolean couldBeProse = row.comment() || sample.delimiter() == Rows.BLANKS;
                boolean complete = !headers(row).candidates(Field.TIME).isEmpty();
                if (width == 0 || width == row.cells().size() || (!couldBeProse && (complete || width > 1))) {
                    if (complete && !row.comment()) {
                        return row;
                    }
                    found = row;
                }
            }
            if (!row.comment() && (++passed > MAX_HEADING_ROWS || (found != null && couldBeEvent(row)))) {
                break;
            }
        }
        return found;
    }

    private Layout byHeader(Row headerRow, Sample data) {
        List<String> names = new ArrayList<>(headerRow.cells());
        if (data.width() == names.size() + 1 && isRowNumbers(data.column(0))) {
            // R writes row numbers without a header above them.
            names.add(0, "");
        } else if (data.width() > names.size()) {
            intake.warn("most rows have " + data.width() + " cells but the header has " + names.size()
                    + "; the last cells are ignored");
        }
        Headers headers = new Headers(intake.fileName(), names, options);
        List<Field> columns = new ArrayList<>(Collections.nCopies(names.size(), Field.SKIP));
        for (Field field : List.of(Field.SOURCE, Field.TARGET, Field.COUNT, Field.GRAPH)) {
            int column = headers.find(field);
            if (column >= 0) {
                columns.set(column, field);
            }
        }
        options.format()
                .targetFields()
                .forEach(name -> columns.set(headers.positionOf(name, "--target-fields"), Field.TARGET));
        int time = timeColumn(headers, columns, data);
        columns.set(time, Field.TIME);
        for (int column = 0; column < names.size(); column++) {
            if (columns.get(column) == Field.SKIP && List.of("cc", "bcc").contains(Field.plain(names.get(column)))) {
                intake.warnOnce(
                        "copies",
                        "the column " + Excerpt.of(names.get(column))
                                + " is not read; --columns can name several target columns");
            }
        }
        int maxWidth = Math.max(names.size(), data.width());
        return new Layout(data, headerRow.line(), names, columns, clockColumn(time, columns, data, names), maxWidth);
    }

    private static boolean isRowNumbers(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(at -> cells.get(at).equals(String.valueOf(at + 1)));
    }

    private int timeColumn(Headers headers, List<Field> columns, Sample data) {
        List<Integer> named = headers.candidates(Field.TIME);
        if (options.headerOfField().containsKey(Field.TIME)) {
            return headers.choose(Field.TIME, named);
        }
        List<Integer> readable =
                named.stream().filter(at -> data.mostly(at, this::isTime)).toList();
        if (readable.size() > 1) {
            // Beside a full time, a date is only its day.
            readable = readable.stream()
                    .filter(at -> !Field.plain(headers.names().get(at)).equals("date"))
                    .toList();
        }
        if (!named.isEmpty()) {
            return headers.choose(Field.TIME, readable.isEmpty() ? named : readable);
        }
        List<Integer> free = IntStream.range(0, columns.size())
                .filter(at -> columns.get(at) == Field.SKIP)
                .boxed()
                .toList();
        List<Integer> likely = free.stream()
                .filter(at -> Field.isLikeTime(headers.names().get(at)) && data.mostly(at, this::isTime))
                .toList();
        List<Integer> evident = (likely.isEmpty() ? free : likely)
                .stream()
                        .filter(at -> likely.size() == 1 || data.mostly(at, ColumnGuess::isEvidentTime))
                        .toList();
        if (evident.isEmpty()) {
            throw headers.missing(Field.TIME);
        }
        int column = headers.choose(Field.TIME, evident);
        intake.warn("the column " + Excerpt.of(headers.names().get(column))
                + " is taken for the time; --time-field names another");
        return column;
    }

    /** The column with the time of day that goes with a column of dates: the next one, or one that is called so. */
    private int clockColumn(int time, List<Field> columns, Sample data, List<String> names) {
        for (int column = 0; column < data.width(); column++) {
            boolean free = column >= columns.size() || columns.get(column) == Field.SKIP;
            boolean likely = names.isEmpty()
                    ? column == time + 1
                    : column < names.size() && Field.plain(names.get(column)).contains("time");
            int clock = column;
            if (free
                    && likely
                    && data.mostly(column, CLOCK.asMatchPredicate())
                    && data.rows().stream().anyMatch(row -> isTime(row.cell(time) + " " + row.cell(clock)))) {
                return column;
            }
        }
        return -1;
    }

    private Layout byPosition(Sample sample, long sepLine, byte[] head) {
        Row heading = lastHeading(sample);
        Sample data = heading == null ? sample : sample.dataBelow(heading.line());
        List<String> names =
                heading != null && heading.cells().size() >= Math.min(3, data.width()) ? heading.cells() : List.of();
        List<Field> columns = options.columns();
        if (columns.isEmpty()) {
            Headers headers = headers(heading == null ? sample.rows().get(0) : heading);
            for (Field field : Field.values()) {
                if (options.headerOfField().containsKey(field)
                        && headers.candidates(field).isEmpty()) {
                    throw headers.missing(field);
                }
            }
            if (!options.headerOfField().isEmpty()) {
                throw headers.missing(headers.candidates(Field.SOURCE).isEmpty() ? Field.SOURCE : Field.TARGET);
            }
            columns = new ColumnGuess(data, names, options, intake).guess(head);
        }
        boolean known =
                names.stream().anyMatch(name -> Arrays.stream(Field.values()).anyMatch(f -> f.isCalled(name)));
        // A guess has already warned of the header that it went by.
        if (heading != null && !known && (names.isEmpty() || !options.columns().isEmpty())) {
            intake.warn("line " + heading.line() + " has no time and is taken for a heading: "
                    + Headers.list(heading.cells()));
        }
        // The user's columns may be followed by any others; a guess holds only for rows like the sample's.
        int maxWidth = options.columns().isEmpty() ? data.width() : Integer.MAX_VALUE;
        int clock = clockColumn(columns.indexOf(Field.TIME), columns, data, List.of());
        return new Layout(data, heading == null ? sepLine : heading.line(), names, columns, clock, maxWidth);
    }

    /** The last of the leading rows that are too short or have no digit where a time could be. */
    private @Nullable Row lastHeading(Sample sample) {
        int time = options.columns().indexOf(Field.TIME);
        long events = sample.rows().stream().filter(this::couldBeEvent).count();
        Row heading = null;
        int datedHeadings = 0;
        for (Row row : sample.rows()) {
            if (couldBeEvent(row)) {
                return heading;
            }
            // Mostly short rows with a time are a table that lacks a column, and no title.
            if (time < 0 && row.cells().stream().anyMatch(this::isTime) && ++datedHeadings > events) {
                break;
            }
            List<String> cells = time < 0 ? row.cells() : List.of(row.cell(time));
            if (row.cells().size() >= 3
                    && cells.stream().anyMatch(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0)))) {
                return heading;
            }
            heading = row;
        }
        if (time < 0) {
            Row first = sample.rows().get(0);
            throw new UsageException(intake.fileName() + " does not look like an event log, whose rows have a source, a"
                    + " target and a time: line " + first.line() + " has " + Headers.list(first.cells())
                    + "; --columns and --time-format describe other layouts");
        }
        return null;
    }
}
