package org.dengraph.app.input.time;

import java.util.List;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Times;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.row.TimeFormat;

/** Stops dates that are written as numbers, such as 20011231 or a spreadsheet's 37256, from passing for epoch times. */
public final class DateNumbers {
    private static final Pattern COMPACT = Pattern.compile(
            "(19[7-9]|20[0-9])\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])[0-5]\\d([0-5]\\d)?)?");

    /** The years 1982 to 2064, as a spreadsheet counts days. */
    private static final Pattern SERIAL = Pattern.compile("[345]\\d{4}([.,]\\d+)?");

    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,5})?E\\+(0[89]|1\\d)");

    /** Numbers that would be later times are more likely something else. */
    public static final long YEAR_2100_MILLIS = 4_102_444_800_000L;

    private DateNumbers() {}

    /** Looks at a file's first times, and the header above them if there is one. */
    public static void check(List<String> cells, String header, ReadOptions options, RowCollector intake) {
        List<String> numbers = cells.stream()
                .filter(cell -> !Double.isNaN(NumberText.value(cell.replace(',', '.'))))
                .toList();
        if (options.timeFormat() != null || options.timeUnit() != null || 2 * numbers.size() <= cells.size()) {
            return;
        }
        String first = numbers.get(0);
        String doubt = "times such as " + Excerpt.of(first);
        String epoch = " or epoch numbers (--time-unit " + (first.length() > 11 && !first.contains(".") ? "ms)" : "s)");
        if (numbers.stream()
                        .mapToLong(TimeFormat.SinceYearOne::parse)
                        .allMatch(millis -> millis > 0 && millis < YEAR_2100_MILLIS)
                && Times.fromEpoch(first, null) > YEAR_2100_MILLIS) {
            throw new UsageException(intake.fileName() + ": " + doubt
                    + " seem to count from the year 1, as .NET's do; then it is "
                    + NumberText.instant(TimeFormat.SinceYearOne.parse(first)) + ". If so, pass --time-format year1");
        }
        if (numbers.stream().allMatch(COMPACT.asMatchPredicate())) {
            throw new UsageException(intake.fileName() + ": " + doubt + " could be dates (--time-format "
                    + "yyyyMMddHHmmss".substring(0, first.length()) + ")" + epoch);
        }
        if (numbers.stream().allMatch(SERIAL.asMatchPredicate())) {
            String days = doubt + " could be a spreadsheet's days (--time-format excel)" + epoch;
            if (Field.plain(header).contains("date")) {
                throw new UsageException(intake.fileName() + ": " + days);
            }
            if (!header.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 5)) {
                intake.warn(days + "; they are read as seconds");
            }
        }
        if (numbers.stream().allMatch(ROUNDED.asMatchPredicate())) {
            intake.warn(doubt + " seem to have been rounded by a spreadsheet");
        }
    }
}
