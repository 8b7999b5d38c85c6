package org.dengraph.app.event;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * Reads ISO 8601 times, extended and basic, with a {@code T} or a space. It is written by hand because it runs once
 * per event, and {@code DateTimeFormatter} builds a map of fields for each.
 */
final class IsoTime {
    private final String text;
    private int at;

    private IsoTime(String text) {
        this.text = text;
    }

    /** The time in milliseconds, or {@link Times#NONE}. The zone is for a time without an offset. */
    static long parse(String text, ZoneId zone) {
        return text.length() < 8 ? Times.NONE : new IsoTime(text).read(zone);
    }

    private long read(ZoneId defaultZone) {
        int year = digits(4);
        boolean extended = skip('-');
        int month;
        int day;
        if (extended && (peek(0) == 'W' || (isDigit(peek(2)) && !isDigit(peek(3))))) {
            LocalDate date = weekOrOrdinalDate();
            if (date == null) {
                return Times.NONE;
            }
            year = date.getYear();
            month = date.getMonthValue();
            day = date.getDayOfMonth();
        } else {
            month = digits(2);
            day = extended && !skip('-') ? -1 : digits(2);
        }
        if (at == text.length()) {
            // Eight digits alone are an epoch number.
            return extended ? Times.of(year, month, day, 0, defaultZone) : Times.NONE;
        }
        if (!skip('T') && !skip('t') && !skip(' ')) {
            return Times.NONE;
        }
        long millisOfDay = clock();
        ZoneId zone = at == text.length() ? defaultZone : offset();
        return zone == null ? Times.NONE : Times.of(year, month, day, millisOfDay, zone);
    }

    private @Nullable LocalDate weekOrOrdinalDate() {
        boolean week = peek(0) == 'W';
        at = Math.min(text.length(), week ? "2001-W19-1".length() : "2001-127".length());
        try {
            return LocalDate.parse(
                    text.substring(0, at), week ? DateTimeFormatter.ISO_WEEK_DATE : DateTimeFormatter.ISO_ORDINAL_DATE);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Milliseconds since midnight, or -1. */
    private long clock() {
        int hour = digits(2);
        int minute = skip(':') || isDigit(peek(0)) ? digits(2) : 0;
        boolean hasSeconds = skip(':') || isDigit(peek(0));
        int second = hasSeconds ? digits(2) : 0;
        int millis = 0;
        if (hasSeconds && isDigit(peek(1)) && (skip('.') || skip(','))) {
            for (int weight = 100; isDigit(peek(0)); weight /= 10) {
                millis += weight * digits(1);
            }
        }
        if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60) {
            return -1;
        }
        // A leap second belongs to the minute that it ends.
        return ((hour * 60L + minute) * 60 + Math.min(second, 59)) * 1000 + millis;
    }

    private @Nullable ZoneOffset offset() {
        skip(' ');
        int seconds = 0;
        if (!skip('Z') && !skip('z')) {
            int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
            int hours = digits(2);
            int minutes = skip(':') || isDigit(peek(0)) ? digits(2) : 0;
            if (sign == 0 || hours < 0 || minutes < 0 || minutes > 59 || hours * 60 + minutes > 18 * 60) {
                return null;
            }
            seconds = sign * (hours * 60 + minutes) * 60;
        }
        // Java's ZonedDateTime adds the region in brackets; the offset alone fixes the instant.
        if (at < text.length() && !(peek(0) == '[' && text.endsWith("]"))) {
            return null;
        }
        return seconds == 0 ? ZoneOffset.UTC : ZoneOffset.ofTotalSeconds(seconds);
    }

    /** The number in the next so many characters, or -1. */
    private int digits(int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            char c = peek(0);
            if (!isDigit(c)) {
                return -1;
            }
            value = value * 10 + c - '0';
            at++;
        }
        return value;
    }

    private boolean skip(char expected) {
        boolean found = peek(0) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
