package org.dengraph.app.event;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Epoch numbers and ISO 8601 times, as milliseconds since 1970, rounded down, in the years 0000 to 9999. */
public final class Times {
    /** The answer for what is no time, or is outside the years 0000 to 9999. */
    public static final long NONE = Long.MIN_VALUE;

    public static final long MIN_MILLIS = -62_167_219_200_000L;
    public static final long MAX_MILLIS = 253_402_300_799_999L;

    private static final int MAX_NUMBER_LENGTH = 100;
    private static final int MAX_SCALE = 400;
    private static final long DAY_MILLIS = 86_400_000;

    private Times() {}

    /** An ISO 8601 time, in the given zone if it has no offset, or an epoch number. */
    public static long parse(String text, @Nullable EpochUnit unit, ZoneId zone) {
        long millis = IsoTime.parse(text, zone);
        return millis != NONE ? millis : fromEpoch(text, unit);
    }

    /** An epoch number. Without a unit, its size decides. */
    public static long fromEpoch(long number, @Nullable EpochUnit unit) {
        return switch (unit == null ? EpochUnit.suggestedBy(number) : unit) {
            case SECONDS -> bounded(number) == NONE ? NONE : bounded(number * 1000);
            case MINUTES, HOURS, DAYS -> fromEpoch(Long.toString(number), unit);
            case MILLISECONDS -> bounded(number);
            case MICROSECONDS -> bounded(Math.floorDiv(number, 1000));
            case NANOSECONDS -> Math.floorDiv(number, 1_000_000);
        };
    }

    /** An epoch number that may have a fraction or an exponent. */
    public static long fromEpoch(String text, @Nullable EpochUnit unit) {
        BigDecimal number = decimal(text);
        if (number == null) {
            return NONE;
        }
        EpochUnit chosen = unit != null
                ? unit
                : EpochUnit.suggestedBy(
                        number.abs().min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
        BigDecimal millis = number.multiply(chosen.millis());
        return millis.abs().compareTo(BigDecimal.valueOf(MAX_MILLIS)) > 0
                ? NONE
                : bounded(millis.setScale(0, RoundingMode.FLOOR).longValue());
    }

    /** A day of the calendar and a time on its clock in a zone. A clock time that occurs twice is the earlier one. */
    public static long of(int year, int month, int day, long millisOfDay, ZoneId zone) {
        if (year < 0 || month < 1 || month > 12 || day < 1 || millisOfDay < 0 || millisOfDay > DAY_MILLIS) {
            return NONE;
        }
        if (day > 28 && day > Month.of(month).length(Year.isLeap(year))) {
            return NONE;
        }
        long localMillis = LocalDate.of(year, month, day).toEpochDay() * DAY_MILLIS + millisOfDay;
        if (zone instanceof ZoneOffset offset) {
            return bounded(localMillis - offset.getTotalSeconds() * 1000L);
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond(Math.floorDiv(localMillis, 1000), 0, ZoneOffset.UTC);
        return bounded(local.atZone(zone).toEpochSecond() * 1000 + Math.floorMod(localMillis, 1000));
    }

    /** The time itself if it lies in the years 0000 to 9999, else {@link #NONE}. */
    public static long bounded(long millis) {
        return millis < MIN_MILLIS || millis > MAX_MILLIS ? NONE : millis;
    }

    /** A number in ASCII digits, or null. Its length and exponent are bounded, so that arithmetic on it is cheap. */
    public static @Nullable BigDecimal decimal(String text) {
        if (text.isEmpty() || text.length() > MAX_NUMBER_LENGTH) {
            return null;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean sign = (c == '-' || c == '+') && (i == 0 || Character.toLowerCase(text.charAt(i - 1)) == 'e');
            if (!sign && (c < '0' || c > '9') && c != '.' && c != 'e' && c != 'E') {
                return null;
            }
        }
        try {
            BigDecimal number = new BigDecimal(text);
            return Math.abs((long) number.scale()) > MAX_SCALE ? null : number;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
