package org.dengraph.app.input.row;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files. What is null or empty is found out from each file.
 *
 * @param columns the meanings of a table's columns, by position
 * @param headerOfField the headers or JSON fields that were named
 * @param format the field flags as they were given
 * @param targetSeparators the characters that separate several targets in one cell; empty for none
 * @param maxFutureMillis how far ahead of the wall clock a row may be dated
 */
public record ReadOptions(
        List<Field> columns,
        Map<Field, String> headerOfField,
        @Nullable Charset encoding,
        EventFormat format,
        @Nullable TimeFormat timeFormat,
        ZoneId zone,
        @Nullable String targetSeparators,
        boolean ignoreCase,
        boolean distinct,
        boolean strict,
        long maxFutureMillis) {
    /** Everything is found out from the files. */
    public static ReadOptions defaults() {
        return new ReadOptions(
                List.of(),
                Map.of(),
                null,
                EventFormat.defaults(),
                null,
                ZoneOffset.UTC,
                null,
                false,
                false,
                false,
                3_600_000);
    }

    public @Nullable EpochUnit timeUnit() {
        return format.timeUnit();
    }
}
