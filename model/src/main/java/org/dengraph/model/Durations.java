package org.dengraph.model;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 500ms}, {@code 10s}, {@code 5m}, {@code 1h}, {@code 7d}, {@code 2w}. */
public final class Durations {
    private static final Pattern DURATION = Pattern.compile("([0-9]{1,18}) ?(ms|s|m|h|d|w)|0");
    private static final List<String> UNITS = List.of("ms", "s", "m", "h", "d", "w");
    private static final long[] MILLIS_OF_UNIT = {1, 1000, 60_000, 3_600_000, 86_400_000, 604_800_000};

    private Durations() {}

    /** Reads a duration of at most {@link Settings#MAX_SPAN_MILLIS}. */
    public static long parseMillis(String text) {
        Matcher matcher = DURATION.matcher(text.strip());
        if (!matcher.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a duration; write it like 500ms, 10s, 5m, 1h, 7d or 2w");
        }
        if (matcher.group(1) == null) {
            return 0;
        }
        long amount = Long.parseLong(matcher.group(1));
        long unitMillis = MILLIS_OF_UNIT[UNITS.indexOf(matcher.group(2))];
        if (amount > Settings.MAX_SPAN_MILLIS / unitMillis) {
            throw new IllegalArgumentException("'" + text + "' is longer than the limit of 365000d");
        }
        return amount * unitMillis;
    }

    /** Writes a duration in the largest unit, up to days, that divides it. */
    public static String format(long millis) {
        int unit = UNITS.indexOf(millis == 0 ? "s" : "d");
        while (millis % MILLIS_OF_UNIT[unit] != 0) {
            unit--;
        }
        return millis / MILLIS_OF_UNIT[unit] + UNITS.get(unit);
    }
}
