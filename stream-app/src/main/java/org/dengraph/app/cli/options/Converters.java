package org.dengraph.app.cli.options;

import org.dengraph.model.Durations;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import picocli.CommandLine.ITypeConverter;

/** Flags' values. A converter's {@link IllegalArgumentException} is shown after the flag's name. */
public final class Converters {
    private Converters() {}

    /** A duration in milliseconds. */
    public static final class Millis implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return Durations.parseMillis(text);
        }
    }

    /** A duration in milliseconds, or {@code never} as {@code Long.MAX_VALUE}. */
    public static final class MillisOrNever implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return text.equalsIgnoreCase("never") ? Long.MAX_VALUE : Durations.parseMillis(text);
        }
    }

    /** A duration in milliseconds, or {@code all}. */
    public static final class Window implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return text.equalsIgnoreCase("all") ? Settings.ALL : Durations.parseMillis(text);
        }
    }

    /** A fraction or a decimal. */
    public static final class ToEpsilon implements ITypeConverter<Epsilon> {
        @Override
        public Epsilon convert(String text) {
            return Epsilon.parse(text);
        }
    }

    /** A number of partitions. */
    public static final class Partitions implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(1, 1000, text, "a whole number from 1 to 1000");
        }
    }

    /** A number of threads. */
    public static final class Threads implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(1, 256, text, "a whole number from 1 to 256");
        }
    }

    /** A port, or 0 for any free one. */
    public static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(0, 65_535, text, "a port from 1 to 65535, or 0 for any free one");
        }
    }

    static int between(int least, int most, String text, String expected) {
        long value = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException("must be " + expected + "; got " + text);
        }
        return (int) value;
    }
}
