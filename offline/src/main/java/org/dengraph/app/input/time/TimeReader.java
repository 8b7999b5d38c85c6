package org.dengraph.app.input.time;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.event.Times;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.row.TimeFormat;
import org.jspecify.annotations.Nullable;

/** Reads one file's times, in any of the usual forms or in the one that the user named. */
public final class TimeReader {
    /** Goes through the whole file once more, and offers every time's text. */
    public interface Survey {
        void offerTimes(Consumer<String> to) throws IOException;
    }

    private static final double SERIAL_DAY_OF_1970 = 25_569;

    private final ReadOptions options;
    private final RowCollector intake;
    private final Survey survey;
    private @Nullable Boolean dayFirst;
    private String form = "";

    public TimeReader(ReadOptions options, RowCollector intake, Survey survey) {
        this.options = options;
        this.intake = intake;
        this.survey = survey;
        dayFirst = options.timeFormat() instanceof TimeFormat.Order order ? order.dayFirst() : null;
    }

    /** Whether a text is a date in a usual form, and no number. */
    public static boolean isDate(String text) {
        if (Times.parse(text, null, ZoneOffset.UTC) != Times.NONE) {
            return Times.fromEpoch(text, null) == Times.NONE;
        }
        return WrittenTime.parse(text) != null;
    }

    /** Whether a text could be a time under these options, whichever way round its day and month are. */
    public static boolean isTime(String text, ReadOptions options) {
        return options.timeFormat() instanceof TimeFormat.Exact exact
                ? exact.parse(text, options.zone()) != Times.NONE
                : Times.fromEpoch(NumberText.plain(text), options.timeUnit()) != Times.NONE || isDate(text);
    }

    /** A short cut for a time that is all digits. {@link Times#NONE} sends the caller to {@link #read}. */
    public long tryDigits(long number) {
        return number >= 0 && options.timeFormat() == null && !form.isEmpty()
                ? Times.fromEpoch(number, options.timeUnit())
                : Times.NONE;
    }

    /** The time in milliseconds; a text that is none ends the row. */
    public long read(String text) {
        if (text.isEmpty()) {
            throw new BadEventException(Reason.MISSING, "the time is empty");
        }
        long millis;
        if (options.timeFormat() instanceof TimeFormat.Exact exact) {
            millis = exact.parse(text, options.zone());
        } else if (options.timeFormat() instanceof TimeFormat.SinceYearOne) {
            millis = TimeFormat.SinceYearOne.parse(text);
        } else {
            millis = options.timeFormat() instanceof TimeFormat.SerialDays ? serialDays(text) : usualForm(text);
        }
        if (millis == Times.NONE) {
            throw new BadEventException(
                    Reason.INVALID,
                    "the time " + Excerpt.of(text)
                            + (options.timeFormat() == null
                                    ? " is no valid date or epoch number in a known form"
                                    : " does not fit --time-format"));
        }
        if (form.isEmpty()) {
            form = Excerpt.of(text) + " is " + NumberText.instant(millis);
        }
        return millis;
    }

    private long usualForm(String text) {
        EpochUnit unit = options.timeUnit();
        long millis = Times.parse(text, unit, options.zone());
        if (millis != Times.NONE) {
            return millis;
        }
        WrittenTime time = WrittenTime.parse(text);
        if (time == null) {
            return Times.fromEpoch(NumberText.plain(text), unit);
        }
        if (time.shortYear() && time.orderIsOpen() && options.timeFormat() == null) {
            intake.warnOnce(
                    "short year",
                    Excerpt.of(text) + " is taken to end its date with the year " + time.year()
                            + "; --time-format names another form");
        }
        return time.toMillis(time.orderIsOpen() && isDayFirst(), options.zone());
    }

    private boolean isDayFirst() {
        if (dayFirst == null) {
            DayOrder order = new DayOrder();
            try {
                survey.offerTimes(order::consider);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            dayFirst = order.isDayFirst(intake.fileName());
        }
        return dayFirst;
    }

    private long serialDays(String text) {
        double days = NumberText.value(text.replace(',', '.'));
        if (!(days > 60 && days < 2_958_466)) {
            return Times.NONE;
        }
        // A spreadsheet's fraction of a day has too few digits to land on the second that it stands for.
        long seconds = Math.round((days - SERIAL_DAY_OF_1970) * 86_400);
        LocalDateTime local = LocalDate.EPOCH.atStartOfDay().plusSeconds(seconds);
        return Times.bounded(local.atZone(options.zone()).toInstant().toEpochMilli());
    }

    /** For the summary: how the first time was read. */
    public String description() {
        return form.isEmpty() ? "" : "; " + form + (dayFirst == null ? "" : dayFirst ? ", day first" : ", month first");
    }
}
