package org.dengraph.app.input.time;

import static java.lang.Integer.parseInt;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.event.Times;
import org.jspecify.annotations.Nullable;

/**
 * A time as people and mail programs write it: {@code 31.12.2001 09:30}, {@code 12/31/2001 9:30 AM},
 * {@code Mon, 31 Dec 2001 09:30:00 -0800 (PST)}.
 *
 * @param first the month, or either day or month if the order is open
 * @param second the other of the two
 * @param shortYear whether the century was left out
 * @param zone null if the text names none
 */
public record WrittenTime(
        int year,
        int first,
        int second,
        boolean orderIsOpen,
        boolean shortYear,
        long millisOfDay,
        @Nullable ZoneId zone) {
    private static final int MAX_LENGTH = 120;
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    /** The zones of RFC 2822, and Central Europe's. Other abbreviations mean different things in different places. */
    private static final Map<String, Integer> HOURS_OF_ZONE = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("ut", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7),
            Map.entry("cet", 1),
            Map.entry("cest", 2));

    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?(?:, *| +))?";
    private static final String MONTH = "(?<month>" + String.join("|", MONTHS) + ")[a-z]{0,6}\\.?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final String CLOCK = "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<sec>\\d\\d)(?:[.,](?<part>\\d+))?)?"
            + "(?: *(?<half>[ap])\\.?m\\.?)?"
            + "(?: *(?:(?:gmt|utc)?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)(?: [a-z]{3,4})?|(?<zone>[a-z]{1,4})))?";
    private static final String TAIL = "(?:(?:,? +(?:at )?|t)" + CLOCK + "(?: *\\([^()]*\\))?)?";

    private static final Pattern NUMBERS =
            Pattern.compile(WEEKDAY + "(?<first>\\d\\d?)(?<mark>[./-]) ?(?<second>\\d\\d?)\\k<mark> ?" + YEAR + TAIL);
    private static final List<Pattern> ORDERED = List.of(
            Pattern.compile(WEEKDAY + "(?<day>\\d\\d?)\\.?[ /-]+" + MONTH + "[ /,-]+" + YEAR + TAIL),
            Pattern.compile("(?<year>\\d{4})[./-](?<month>\\d\\d?)[./-](?<day>\\d\\d?)" + TAIL),
            Pattern.compile(WEEKDAY + MONTH + " +(?<day>\\d\\d?),? +(?<year>\\d{4})" + TAIL),
            Pattern.compile(WEEKDAY + MONTH + " +(?<day>\\d\\d?) +" + CLOCK + " +(?<year>\\d{4})"));

    /** Null for a text of another form. Whether the day exists shows only in {@link #toMillis}. */
    public static @Nullable WrittenTime parse(String written) {
        if (written.length() > MAX_LENGTH) {
            return null;
        }
        // Newer locales put a no-break space before AM and PM.
        String text = written.toLowerCase(Locale.ROOT).replace('\u202f', ' ').replace('\u00a0', ' ');
        Matcher numbers = NUMBERS.matcher(text);
        if (numbers.matches()) {
            // 21-05-07 may as well start with the year.
            return numbers.group("year").length() == 2 && numbers.group("mark").equals("-")
                    ? null
                    : of(numbers, parseInt(numbers.group("first")), parseInt(numbers.group("second")), true);
        }
        for (Pattern pattern : ORDERED) {
            Matcher parts = pattern.matcher(text);
            if (parts.matches()) {
                String month = parts.group("month");
                int number = MONTHS.contains(month) ? MONTHS.indexOf(month) + 1 : parseInt(month);
                return of(parts, number, parseInt(parts.group("day")), false);
            }
        }
        return null;
    }

    private static @Nullable WrittenTime of(Matcher parts, int first, int second, boolean orderIsOpen) {
        int year = parseInt(parts.group("year"));
        boolean shortYear = parts.group("year").length() == 2;
        ZoneId zone = null;
        if (parts.group("offset") != null) {
            String offset = parts.group("offset");
            try {
                zone = ZoneOffset.of(offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset);
            } catch (DateTimeException e) {
                return null;
            }
        } else if (parts.group("zone") != null) {
            Integer hours = HOURS_OF_ZONE.get(parts.group("zone"));
            if (hours == null) {
                return null;
            }
            zone = ZoneOffset.ofHours(hours);
        }
        int century = !shortYear ? 0 : year < 69 ? 2000 : 1900;
        return new WrittenTime(century + year, first, second, orderIsOpen, shortYear, millisOfDay(parts), zone);
    }

    private static long millisOfDay(Matcher parts) {
        if (parts.group("hour") == null) {
            return 0;
        }
        int hour = parseInt(parts.group("hour"));
        int minute = parseInt(parts.group("minute"));
        int seconds = parts.group("sec") == null ? 0 : parseInt(parts.group("sec"));
        int millis = parts.group("part") == null ? 0 : parseInt((parts.group("part") + "00").substring(0, 3));
        String half = parts.group("half");
        if (minute > 59 || seconds > 60 || (half != null && hour > 12)) {
            return -1;
        }
        int hourOfDay = half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0);
        return ((hourOfDay * 60L + minute) * 60 + Math.min(seconds, 59)) * 1000 + millis;
    }

    /** The time, or {@link Times#NONE}. The order matters only where it is open. */
    public long toMillis(boolean dayFirst, ZoneId defaultZone) {
        boolean swap = orderIsOpen && dayFirst;
        return Times.of(
                year, swap ? second : first, swap ? first : second, millisOfDay, zone == null ? defaultZone : zone);
    }
}
