package org.dengraph.app.cli.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.TimeFormat;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read event files. */
public final class InputOptions {
    public static final String FILES =
            "Event files or folders: tables, JSON, Parquet, xlsx or mail; - is standard input.";

    @Option(
            names = "--columns",
            paramLabel = "LIST",
            description = "A table's columns by position, such as time,source,target; - skips one (default: from the"
                    + " header or the values).")
    @Nullable
    String columns;

    @Mixin
    public FieldOptions fields = new FieldOptions();

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            converter = ToTimeFormat.class,
            description =
                    "dmy or mdy for the order of day and month, excel for days since 1900, year1 for numbers since the year 1, or a pattern such as"
                            + " 'dd/MM/yyyy HH:mm' (default: from the file).")
    @Nullable
    TimeFormat timeFormat;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = ToZone.class,
            description = "The zone of times without one, such as Europe/Berlin or -05:00 (default: UTC).")
    ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = ToEncoding.class,
            description = "The files' encoding, such as Shift_JIS (default: UTF-8, UTF-16 or Windows-1252).")
    @Nullable
    Charset encoding;

    @Option(
            names = "--target-separator",
            paramLabel = "CHARS",
            converter = ToSeparators.class,
            description = "What separates several targets in one cell, or none (default: ; | or , unless sources hold"
                    + " it too).")
    @Nullable
    String targetSeparators;

    @Option(names = "--ignore-case", description = "Put names in lower case, which joins those that differ only by it.")
    boolean ignoreCase;

    @Option(names = "--distinct", description = "Drop events that repeat another's source, target, time and count.")
    boolean distinct;

    @Option(names = "--strict", description = "Stop at a bad row instead of skipping it.")
    boolean strict;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Reads the files to their ends. Warnings and the summary go to standard error. */
    public EventLog read(List<Path> files, Console console) {
        return EventLog.read(files, options(), console);
    }

    EventFormat format() {
        return fields.format();
    }

    public ReadOptions options() {
        EventFormat format = format();
        Map<Field, String> named = new EnumMap<>(Map.of(
                Field.SOURCE, format.sourceField(),
                Field.TARGET, format.targetField(),
                Field.TIME, format.timeField(),
                Field.COUNT, format.countField(),
                Field.GRAPH, format.graphField()));
        named.entrySet()
                .removeIf(entry -> entry.getValue().equals(entry.getKey().toString()) && !isTyped(entry.getKey()));
        if (!format.targetFields().isEmpty()) {
            named.put(Field.TARGET, format.targetFields().get(0));
        }
        return new ReadOptions(
                parseColumns(),
                named,
                encoding,
                format,
                timeFormat,
                zone,
                targetSeparators,
                ignoreCase,
                distinct,
                strict,
                fields.maxFutureMillis);
    }

    private boolean isTyped(Field field) {
        return command != null && command.commandLine().getParseResult().hasMatchedOption(field.flag());
    }

    private List<Field> parseColumns() {
        try {
            return columns == null ? List.of() : Field.parseColumns(columns);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--columns: " + e.getMessage(), e);
        }
    }

    static final class ToTimeFormat implements ITypeConverter<TimeFormat> {
        @Override
        public TimeFormat convert(String text) {
            return TimeFormat.parse(text);
        }
    }

    static final class ToZone implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text).normalized();
            } catch (DateTimeException e) {
                throw new IllegalArgumentException(
                        "must be a zone such as UTC, Europe/Berlin or -05:00; got " + Excerpt.of(text), e);
            }
        }
    }

    static final class ToEncoding implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "must be an encoding such as UTF-8, windows-1251 or Shift_JIS; got " + Excerpt.of(text), e);
            }
        }
    }

    static final class ToSeparators implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!text.matches("none|[\\p{Punct}\\s]+")) {
                throw new IllegalArgumentException("must be punctuation, a space or none; got " + Excerpt.of(text));
            }
            return text.equals("none") ? "" : text;
        }
    }
}
