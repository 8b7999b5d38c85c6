package org.dengraph.app.event;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record's values, in the one form that JSON, Avro, Protobuf and Parquet are all read into. A value is a map, a list,
 * a string, a {@code Long}, an {@code Instant} or a {@link Literal}. A field that is null is left out.
 */
public record RecordTree(Map<String, Object> fields, Envelope envelope) {
    private static final int MAX_LISTED_PATHS = 20;

    /** A fraction, a very large integer or a truth value, as it was written. */
    public record Literal(String text, boolean isInteger) {
        /** Stands for a value that no field flag names, and that was therefore not read. */
        public static final Literal UNREAD = new Literal("...", false);

        @Override
        public String toString() {
            return text;
        }
    }

    /** What a Kafka record has besides its value. */
    public interface Envelope {
        /** Negative if the record has no timestamp. */
        long timestampMillis();

        /** The key as one value, or with {@code nested} as a map of fields. */
        default @Nullable Object key(boolean nested) {
            return null;
        }

        default @Nullable String header(String name) {
            return null;
        }
    }

    /** Each path with the first value that it leads to, in the record's order. */
    public Map<String, Object> leaves() {
        Map<String, Object> leaves = new LinkedHashMap<>();
        fields.forEach((name, value) -> collect(name, value, leaves));
        return leaves;
    }

    /** Lists the paths for a message. */
    String describeFields() {
        Set<String> paths = leaves().keySet();
        return paths.isEmpty()
                ? "the record has no fields"
                : "the record has "
                        + paths.stream()
                                .limit(MAX_LISTED_PATHS)
                                .map(Excerpt::of)
                                .collect(joining(", ")) + (paths.size() > MAX_LISTED_PATHS ? " and more" : "");
    }

    /** Bytes as a value: a UUID in its usual spelling, and anything else in Base64, as JSON converters write it. */
    public static Object ofBytes(byte[] bytes, boolean isUuid) {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return isUuid && bytes.length == 16
                ? new UUID(halves.getLong(), halves.getLong()).toString()
                : Base64.getEncoder().encodeToString(bytes);
    }

    /** A decimal from its unscaled value in two's complement. One too long for a name is not read. */
    public static Object ofDecimal(byte[] unscaled, int scale) {
        return unscaled.length == 0 || unscaled.length > EventRules.MAX_NAME_BYTES
                ? Literal.UNREAD
                : new Literal(new BigDecimal(new BigInteger(unscaled), scale).toString(), scale == 0);
    }

    /** A value as a message quotes it and as a filter compares it. */
    public static String text(@Nullable Object value) {
        return value instanceof Map<?, ?> ? "{" : value instanceof List<?> ? "[" : String.valueOf(value);
    }

    private static void collect(String path, @Nullable Object value, Map<String, Object> leaves) {
        if (value instanceof Map<?, ?> nested) {
            nested.forEach((name, inner) -> collect(path + "." + name, inner, leaves));
        } else if (value instanceof List<?> elements) {
            elements.stream().limit(MAX_LISTED_PATHS).forEach(element -> collect(path, element, leaves));
        } else if (value != null) {
            leaves.putIfAbsent(path, value);
        }
    }
}
