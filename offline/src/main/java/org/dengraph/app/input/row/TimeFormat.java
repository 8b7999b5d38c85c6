package org.dengraph.app.input.row;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.Times;

/** What {@code --time-format} says. */
public sealed interface TimeFormat {
    /** Any of the usual forms, with this order in a date such as 01/02/2001. */
    record Order(boolean dayFirst) implements TimeFormat {}

    /** A spreadsheet's days since 1899-12-30. */
    record SerialDays() implements TimeFormat {}

    /** Seconds, milliseconds or .NET's ticks since the start of the year 1, told apart by their size. */
    record SinceYearOne() implements TimeFormat {
        private static final BigDecimal MILLIS_TO_1970 = BigDecimal.valueOf(62_135_596_800_000L);

        public static long parse(String text) {
            BigDecimal number = Times.decimal(text);
            if (number == null) {
                return Times.NONE;
            }
            int shift = number.doubleValue() < 1e12 ? 3 : number.doubleValue() < 1e15 ? 0 : -4;
            return Times.fromEpoch(
                    number.scaleByPowerOfTen(shift).subtract(MILLIS_TO_1970).toPlainString(), EpochUnit.MILLISECONDS);
        }
    }

    /** Exactly one form. */
    record Exact(DateTimeFormatter formatter) implements TimeFormat {
        public long parse(String text, ZoneId defaultZone) {
            try {
                TemporalAccessor parsed = formatter.parse(text);
                LocalDate date = parsed.query(TemporalQueries.localDate());
                LocalTime time = parsed.query(TemporalQueries.localTime());
                ZoneId zone = parsed.query(TemporalQueries.zone());
                // An hour from 1 to 12 without AM or PM gives no time, and must not pass for midnight.
                if (date == null || (time == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM))) {
                    return Times.NONE;
                }
                return Times.bounded(ZonedDateTime.of(
                                date, time == null ? LocalTime.MIDNIGHT : time, zone == null ? defaultZone : zone)
                        .toInstant()
                        .toEpochMilli());
            } catch (DateTimeException | ArithmeticException e) {
                return Times.NONE;
            }
        }
    }

    /** Reads {@code dmy}, {@code mdy}, {@code excel}, {@code year1}, or a pattern of {@link DateTimeFormatter}. */
    static TimeFormat parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "dmy" -> new Order(true);
            case "mdy" -> new Order(false);
            case "excel" -> new SerialDays();
            case "year1" -> new SinceYearOne();
            default -> exact(text);
        };
    }

    private static Exact exact(String pattern) {
        String advice =
                "must be dmy, mdy, excel, year1 or a pattern such as 'dd/MM/yyyy HH:mm' or 'M/d/yyyy h:mm a'; got "
                        + Excerpt.of(pattern);
        try {
            Exact exact = new Exact(new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT));
            // A pattern that mixes up MM and mm, or HH and hh, cannot read what it writes.
            String written = exact.formatter().format(ZonedDateTime.of(2001, 12, 30, 21, 30, 0, 0, ZoneOffset.UTC));
            if (exact.parse(written, ZoneOffset.UTC) != Times.NONE) {
                return exact;
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(advice, e);
        }
        throw new IllegalArgumentException(advice);
    }
}
