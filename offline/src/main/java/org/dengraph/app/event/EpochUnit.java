package org.dengraph.app.event;

import java.math.BigDecimal;
import java.util.Locale;

/** The unit of a time that is given as a number since 1970. */
public enum EpochUnit {
    SECONDS("s", "1000"),
    MILLISECONDS("ms", "1"),
    MICROSECONDS("us", "0.001"),
    NANOSECONDS("ns", "0.000001"),
    MINUTES("m", "60000"),
    HOURS("h", "3600000"),
    DAYS("d", "86400000");

    private final String symbol;
    private final BigDecimal millis;

    EpochUnit(String symbol, String millis) {
        this.symbol = symbol;
        this.millis = new BigDecimal(millis);
    }

    /** Reads a symbol such as {@code s} or {@code ms}, or a unit's name such as {@code seconds} or {@code millis}. */
    public static EpochUnit parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        for (EpochUnit unit : values()) {
            if (word.equals(unit.symbol)
                    || (word.length() >= 3
                            && unit.name().toLowerCase(Locale.ROOT).startsWith(word))) {
                return unit;
            }
        }
        throw new IllegalArgumentException("the time unit must be d, h, m, s, ms, us or ns; got " + Excerpt.of(text));
    }

    /** The unit that a number's size suggests: the one that puts it before the year 5138. */
    public static EpochUnit suggestedBy(long number) {
        long size = Math.abs(number);
        if (size < 100_000_000_000L) {
            return SECONDS;
        }
        return size < 100_000_000_000_000L
                ? MILLISECONDS
                : size < 100_000_000_000_000_000L ? MICROSECONDS : NANOSECONDS;
    }

    /** How many milliseconds one of this unit has. */
    BigDecimal millis() {
        return millis;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
