package org.dengraph.app.event;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.model.Durations;

/** Numbers as spreadsheets write them, and as our messages do. */
public final class NumberText {
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2}([,.' \u00a0\u202f])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)[.,](\\d+))?");
    private static final Pattern GROUP_OR_FRACTION = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private NumberText() {}

    /** An amount with its noun, such as "1 row" or "1,200 rows". */
    public static String amount(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A number with commas between the thousands. */
    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A share from 0 to 1 in whole percent. */
    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** A length of time for a message, rounded to a unit that suits it, such as "50m" or "6,800d". */
    public static String span(long millis) {
        long size = Math.abs(millis);
        for (long unit : new long[] {86_400_000, 3_600_000, 60_000, 1000}) {
            if (size >= 2 * unit) {
                return grouped((size + unit / 2) / unit)
                        + Durations.format(unit).substring(1);
            }
        }
        return size + "ms";
    }

    public static String instant(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }

    /** Takes out thousands marks and turns a decimal comma into a point. {@code 1,234} could be either, and stays. */
    public static String plain(String text) {
        if (GROUP_OR_FRACTION.matcher(text).matches()) {
            return text;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return text.replace(',', '.');
        }
        return grouped.group(1).replace(grouped.group(2), "")
                + (grouped.group(3) == null ? "" : "." + grouped.group(3));
    }

    /** The value of a plain number, or NaN. */
    public static double value(String text) {
        BigDecimal number = Times.decimal(text);
        return number == null ? Double.NaN : number.doubleValue();
    }

    /** A count. In a file that commas separate, a comma is no decimal mark. */
    public static long count(String text, char delimiter) {
        if (delimiter == ','
                && text.contains(",")
                && GROUP_OR_FRACTION.matcher(text).matches()) {
            return EventRules.count(text.replace(",", ""));
        }
        if (GROUP_OR_FRACTION.matcher(text).matches()) {
            throw new BadEventException(
                    Reason.INVALID,
                    "the count " + Excerpt.of(text) + " could have a thousands mark or a fraction; write digits only");
        }
        String plain = plain(text);
        return EventRules.count(Double.isNaN(value(plain)) ? text : plain);
    }
}
