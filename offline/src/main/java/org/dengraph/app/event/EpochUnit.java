package org.dengraph.app.event;

import java.util.Locale;

/** The unit of a time that is given as a number since 1970. */
public enum EpochUnit {
    SECONDS("s", 3),
    MILLISECONDS("ms", 0),
    MICROSECONDS("us", -3),
    NANOSECONDS("ns", -6);

    private final String symbol;
    private final int millisExponent;

    EpochUnit(String symbol, int millisExponent) {
        this.symbol = symbol;
        this.millisExponent = millisExponent;
    }

    /** Reads {@code s}, {@code ms}, {@code us} or {@code ns}, or a unit's name such as {@code seconds} or {@code millis}. */
    public static EpochUnit parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        for (EpochUnit unit : values()) {
            if (word.equals(unit.symbol)
                    || (word.length() >= 3
                            && unit.name().toLowerCase(Locale.ROOT).startsWith(word))) {
                return unit;
            }
        }
        throw new IllegalArgumentException("the time unit must be s, ms, us or ns; got " + Excerpt.of(text));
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

    /** One of this unit is ten to this power milliseconds. */
    int millisExponent() {
        return millisExponent;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
