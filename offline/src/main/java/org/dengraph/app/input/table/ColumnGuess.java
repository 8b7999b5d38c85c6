package org.dengraph.app.input.table;

import static org.dengraph.app.input.row.Field.COUNT;
import static org.dengraph.app.input.row.Field.SOURCE;
import static org.dengraph.app.input.row.Field.TARGET;
import static org.dengraph.app.input.row.Field.TIME;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Times;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.time.DateNumbers;
import org.dengraph.app.input.time.TimeReader;

/** Tells the meanings of columns from their values, where no header does: SNAP's and KONECT's layouts and the like. */
public final class ColumnGuess {

    private static final int MAX_LIKELY_WEIGHT = 100;
    private static final Pattern KONECT = Pattern.compile("% *(sym|asym|bip)\\b");

    private final Sample data;
    private final List<String> names;
    private final ReadOptions options;
    private final RowCollector intake;

    /** The names are those of a header that does not name both source and target, if there is one. */
    ColumnGuess(Sample data, List<String> names, ReadOptions options, RowCollector intake) {
        this.data = data;
        this.names = names;
        this.options = options;
        this.intake = intake;
    }

    /** Whether a cell is a date, or a number that few things but a time would be. */
    static boolean isEvidentTime(String cell) {
        long millis = Times.fromEpoch(cell, null);
        return millis == Times.NONE
                ? TimeReader.isDate(cell)
                : millis >= RowCollector.EARLY_MILLIS && millis < DateNumbers.YEAR_2100_MILLIS;
    }

    List<Field> guess(byte[] head) {
        Matcher konect = KONECT.matcher(new String(head, 0, Math.min(head.length, 20), StandardCharsets.ISO_8859_1));
        if (konect.lookingAt()) {
            return konect(konect.group(1));
        }
        int width = data.width();
        List<Integer> times = where(width, true);
        times = times.isEmpty() ? where(width, false) : times;
        if (width == 3) {
            return ofThree(times);
        }
        if (names.isEmpty() && width >= 4 && times.equals(List.of(2))) {
            intake.warn("without a header, only the first three columns are read; --columns names others");
            return List.of(SOURCE, TARGET, TIME);
        }
        if (names.isEmpty()
                && width == 4
                && data.mostly(2, cell -> NumberText.value(cell) >= 1 && !isEvidentTime(cell))) {
            boolean ones = data.column(2).stream().allMatch("1"::equals);
            if (times.contains(3) || (times.isEmpty() && ones && isTimes(3))) {
                if (!ones) {
                    intake.warn("column 3 is taken for a count, as in KONECT; --columns source,target,-,time skips it");
                }
                return List.of(SOURCE, TARGET, COUNT, TIME);
            }
        }
        throw unclear();
    }

    /** The columns of dates, or else of any evident times. */
    private List<Integer> where(int width, boolean datesOnly) {
        return IntStream.range(0, width)
                .filter(at -> datesOnly
                        ? data.mostly(at, TimeReader::isDate) || (at < names.size() && Field.isLikeTime(names.get(at)))
                        : data.mostly(at, ColumnGuess::isEvidentTime))
                .boxed()
                .toList();
    }

    private boolean isTimes(int column) {
        return data.mostly(column, cell -> TimeReader.isTime(cell, options));
    }

    private List<Field> konect(String kind) {
        if (data.width() < 4) {
            throw new UsageException(intake.fileName() + " is a KONECT network without times, which would be in column"
                    + " 4; if they are elsewhere, say so with --columns");
        }
        if (kind.equals("sym")) {
            intake.warn("KONECT marks this network as undirected, which --undirected takes into account");
        } else if (kind.equals("bip")) {
            intake.warn("KONECT marks this network as bipartite, but a source and a target with the same number are"
                    + " read as one actor");
        }
        return List.of(SOURCE, TARGET, COUNT, TIME);
    }

    private List<Field> ofThree(List<Integer> evidentTimes) {
        List<Integer> times = evidentTimes;
        if (times.isEmpty() && names.isEmpty()) {
            times = IntStream.range(0, 3).filter(this::isTimes).boxed().toList();
            if (!times.contains(2)) {
                throw unclear();
            }
        }
        boolean actorsLast = data.overlap(1, 2) > 2 * data.overlap(0, 1) + 1;
        if (times.isEmpty() || (times.size() > 1 && (actorsLast || !times.contains(2)))) {
            throw unclear();
        }
        int time = times.get(times.size() - 1);
        if (evidentTimes.isEmpty()
                && data.column(time).stream().noneMatch(cell -> NumberText.value(cell) > MAX_LIKELY_WEIGHT)) {
            intake.warn("column 3 is taken for the time, although its first numbers are as small as weights");
        }
        List<Field> columns = new ArrayList<>(List.of(SOURCE, TARGET));
        columns.add(time, TIME);
        for (int column = 0; column < Math.min(3, names.size()); column++) {
            for (Field field : List.of(SOURCE, TARGET, COUNT)) {
                if (field != columns.get(column) && field.isSuggestedBy(names.get(column))) {
                    throw unclear();
                }
            }
        }
        if (!names.isEmpty()) {
            intake.warn("the header " + Headers.list(names) + " does not name source and target, so they are taken in"
                    + " that order; --source-field and --target-field name them");
        }
        return columns;
    }

    private UsageException unclear() {
        return new UsageException("cannot tell which columns of " + intake.fileName() + " are source, target and time; "
                + ColumnHints.advice(data, names, options, true));
    }
}
