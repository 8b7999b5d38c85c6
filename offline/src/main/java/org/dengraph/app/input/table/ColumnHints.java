package org.dengraph.app.input.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** Says what to pass when a table's columns are unclear. A reading is offered only if it is plausible on the first rows. */
public final class ColumnHints {
    private static final int MAX_COLUMNS = 40;
    private static final int MAX_SHOWN = 12;

    private ColumnHints() {}

    /** Shows the columns with example values, and ends in flags to paste if some fit. */
    public static String advice(Sample data, List<String> names, ReadOptions options, boolean needsTime) {
        String shown = IntStream.range(0, Math.min(MAX_SHOWN, data.width()))
                .mapToObj(at -> (at + 1) + (at < names.size() ? " " + Excerpt.of(names.get(at)) + " =" : " =") + " "
                        + Excerpt.of(data.rows().get(0).cell(at)))
                .collect(joining(", "));
        String columns = reading(data, names, options, needsTime);
        return "its columns are " + shown + (data.width() > MAX_SHOWN ? ", ..." : "") + ". "
                + (columns != null
                        ? "This fits its first rows: --columns " + columns
                        : "Give their meanings by position with --columns"
                                + (names.isEmpty() ? "" : ", or by name with --source-field and --target-field"));
    }

    /** Sources and targets are the two columns that share the most values, if no other two come near. */
    private static @Nullable String reading(Sample data, List<String> names, ReadOptions options, boolean needsTime) {
        List<Integer> candidates = IntStream.range(0, Math.min(MAX_COLUMNS, data.width()))
                .filter(at -> mayHoldActors(data, at) && !isNamedLikeTime(names, at))
                .boxed()
                .toList();
        List<int[]> pairs = new ArrayList<>();
        candidates.forEach(left -> candidates.stream()
                .filter(right -> right > left
                        && 2
                                        * data.rows().stream()
                                                .filter(row -> row.cell(left).equals(row.cell(right)))
                                                .count()
                                < data.rows().size())
                .forEach(right -> pairs.add(new int[] {left, right, data.overlap(left, right)})));
        pairs.sort(Comparator.comparingInt(pair -> -pair[2]));
        if (pairs.isEmpty() || pairs.get(0)[2] < 2 || (pairs.size() > 1 && 2 * pairs.get(1)[2] > pairs.get(0)[2])) {
            return null;
        }
        List<Field> columns = new ArrayList<>(Collections.nCopies(data.width(), Field.SKIP));
        boolean isTurned = pairs.get(0)[0] < names.size() && Field.TARGET.isSuggestedBy(names.get(pairs.get(0)[0]));
        columns.set(pairs.get(0)[isTurned ? 1 : 0], Field.SOURCE);
        columns.set(pairs.get(0)[isTurned ? 0 : 1], Field.TARGET);
        List<Integer> free = IntStream.range(0, data.width())
                .filter(at -> columns.get(at) == Field.SKIP
                        && !isRowNumbers(data, at)
                        && data.mostly(at, cell -> TimeReader.isTime(cell, options)))
                .boxed()
                .toList();
        List<Integer> times = Stream.<Predicate<Integer>>of(
                        at -> isNamedLikeTime(names, at),
                        at -> data.mostly(at, ColumnGuess::isEvidentTime),
                        at -> needsTime && rises(data, at))
                .map(test -> free.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (times.size() == 1) {
            columns.set(times.get(0), Field.TIME);
        } else if (needsTime) {
            return null;
        }
        return columns.stream().map(Field::toString).collect(joining(",")).replaceFirst("(,-)+$", "");
    }

    private static boolean isNamedLikeTime(List<String> names, int column) {
        return column < names.size() && Field.isLikeTime(names.get(column));
    }

    private static boolean mayHoldActors(Sample data, int column) {
        return new HashSet<>(data.column(column)).size() > 1
                && !(data.rows().size() > 3 && isRowNumbers(data, column))
                && !data.mostly(
                        column, cell -> cell.isEmpty() || TimeReader.isDate(cell) || cell.matches("-?\\d+[.,]\\d+"));
    }

    private static boolean isRowNumbers(Sample data, int column) {
        double first = NumberText.value(data.rows().get(0).cell(column));
        return (first == 0 || first == 1)
                && IntStream.range(0, data.rows().size())
                        .allMatch(row -> NumberText.value(data.rows().get(row).cell(column)) == first + row);
    }

    private static boolean rises(Sample data, int column) {
        double[] values =
                data.column(column).stream().mapToDouble(NumberText::value).toArray();
        return values[0] < values[values.length - 1]
                && IntStream.range(1, values.length).allMatch(row -> values[row - 1] <= values[row]);
    }
}
