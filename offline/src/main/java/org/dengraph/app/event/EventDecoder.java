package org.dengraph.app.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Decodes the records of the interactions topic. It never throws, whatever the bytes, and threads may share it. */
public final class EventDecoder {
    /** Stands for the timestamp of a record that has none. */
    public static final long NO_TIMESTAMP = -1;

    private static final String WATERMARK_FIELD = "watermark";

    private final JsonFactory json = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(EventRules.MAX_NESTING)
                    .maxNameLength(EventRules.MAX_RECORD_BYTES)
                    .maxNumberLength(EventRules.MAX_RECORD_BYTES)
                    .build())
            .build();
    private final EventFormat format;
    private final @Nullable ToLongFunction<String> otherTimes;
    private final @Nullable PlainEvent plain;

    public EventDecoder(EventFormat format) {
        this.format = format;
        this.otherTimes = null;
        plain = new PlainEvent(format, text -> time(text, "time"));
    }

    /** A decoder with another reading of times, which may throw {@link BadEventException}. */
    public EventDecoder(EventFormat format, ToLongFunction<String> otherTimes) {
        this.format = format;
        this.otherTimes = otherTimes;
        plain = null;
    }

    /** Decodes a record's value. An event without a time takes the record's timestamp, unless that is negative. */
    public Decoded decode(byte @Nullable [] value, long recordTimestampMillis) {
        return value == null
                ? new Decoded.Rejection(Reason.MALFORMED, "the record has no value")
                : decode(value, 0, value.length, recordTimestampMillis);
    }

    /** Decodes the record in a range of bytes. */
    public Decoded decode(byte[] bytes, int from, int to, long recordTimestampMillis) {
        if (to - from > EventRules.MAX_RECORD_BYTES) {
            return new Decoded.Rejection(Reason.LIMIT, "the record is longer than the limit of 1 MiB");
        }
        Decoded.Event event = plain == null ? null : plain.read(bytes, from, to);
        return event != null ? event : parse(bytes, from, to, recordTimestampMillis);
    }

    Decoded parse(byte[] bytes, int from, int to, long recordTimestampMillis) {
        try {
            checkEncoding(bytes, from, to);
            try (JsonParser parser = json.createParser(bytes, from, to - from)) {
                return read(parser, recordTimestampMillis);
            }
        } catch (BadEventException e) {
            return e.rejection();
        } catch (IOException e) {
            if (e instanceof StreamConstraintsException
                    && String.valueOf(e.getMessage()).contains("nesting")) {
                return new Decoded.Rejection(Reason.LIMIT, "the JSON is nested deeper than the limit of 64");
            }
            String where = e instanceof JsonProcessingException failure && failure.getLocation() != null
                    ? " near byte " + failure.getLocation().getByteOffset()
                    : "";
            return new Decoded.Rejection(Reason.MALFORMED, "the record is not valid JSON" + where);
        }
    }

    /** Jackson would take zero bytes for UTF-16 or UTF-32, and lets overlong UTF-8 pass. */
    private static void checkEncoding(byte[] bytes, int from, int to) {
        if (to - from >= 2 && (bytes[from] == 0 || bytes[from + 1] == 0)) {
            throw new BadEventException(Reason.MALFORMED, "the record is binary or UTF-16, not JSON in UTF-8");
        }
        if (!EventRules.isAscii(bytes, from, to)) {
            EventRules.utf8(bytes, from, to);
        }
    }

    private Decoded read(JsonParser parser, long recordTimestampMillis) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new BadEventException(Reason.MALFORMED, "the record is not a JSON object");
        }
        String graph = null;
        String source = null;
        List<String> targets = null;
        long timeMillis = Times.NONE;
        long count = 0;
        String watermark = null;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.VALUE_NULL) {
                continue;
            }
            if (field.equals(format.sourceField())) {
                checkFirst(source == null, field);
                source = EventRules.name(nameText(parser, "source"), "source");
            } else if (field.equals(format.targetField())) {
                checkFirst(targets == null, field);
                targets = token == JsonToken.START_ARRAY ? targetList(parser) : List.of(target(parser));
            } else if (field.equals(format.timeField())) {
                checkFirst(timeMillis == Times.NONE, field);
                timeMillis = time(parser);
            } else if (field.equals(format.countField())) {
                checkFirst(count == 0, field);
                count = count(parser);
            } else if (field.equals(format.graphField())) {
                checkFirst(graph == null, field);
                graph = EventRules.graph(nameText(parser, "graph"));
            } else {
                // In an event, a field of this name is just an unknown one, so it is judged at the end.
                watermark = field.equals(WATERMARK_FIELD) ? parser.getText() : watermark;
                parser.skipChildren();
            }
        }
        if (parser.nextToken() != null) {
            throw new BadEventException(Reason.MALFORMED, "the record goes on after its JSON object");
        }
        if (watermark != null && source == null && targets == null) {
            return new Decoded.Watermark(time(watermark, WATERMARK_FIELD));
        }
        if (source == null || targets == null) {
            throw missing(source == null ? format.sourceField() : format.targetField());
        }
        if (timeMillis == Times.NONE) {
            if (recordTimestampMillis < 0 || recordTimestampMillis > Times.MAX_MILLIS) {
                throw missing(format.timeField());
            }
            timeMillis = recordTimestampMillis;
        }
        return new Decoded.Event(
                graph == null ? EventFormat.DEFAULT_GRAPH : graph, source, targets, timeMillis, Math.max(count, 1));
    }

    private static BadEventException missing(String field) {
        return new BadEventException(Reason.MISSING, "the field " + Excerpt.of(field) + " is missing");
    }

    private static void checkFirst(boolean first, String field) {
        if (!first) {
            throw new BadEventException(Reason.MALFORMED, "the field " + Excerpt.of(field) + " occurs twice");
        }
    }

    private static String nameText(JsonParser parser, String role) throws IOException {
        JsonToken token = parser.currentToken();
        if (token != JsonToken.VALUE_STRING && token != JsonToken.VALUE_NUMBER_INT) {
            throw new BadEventException(
                    Reason.INVALID,
                    "the " + role + " must be a string or an integer; got " + Excerpt.of(parser.getText()));
        }
        return parser.getText();
    }

    private static String target(JsonParser parser) throws IOException {
        return EventRules.name(nameText(parser, "target"), "target");
    }

    private static List<String> targetList(JsonParser parser) throws IOException {
        Set<String> targets = new LinkedHashSet<>();
        for (int listed = 1; parser.nextToken() != JsonToken.END_ARRAY; listed++) {
            EventRules.checkTargets(listed);
            targets.add(target(parser));
        }
        if (targets.isEmpty()) {
            throw new BadEventException(Reason.MISSING, "the list of targets is empty");
        }
        return List.copyOf(targets);
    }

    private static long count(JsonParser parser) throws IOException {
        long count = isShortInteger(parser) ? parser.getLongValue() : 0;
        return count >= 1 && count <= EventRules.MAX_COUNT ? count : EventRules.count(parser.getText());
    }

    private long time(JsonParser parser) throws IOException {
        long millis = otherTimes == null && isShortInteger(parser)
                ? Times.fromEpoch(parser.getLongValue(), format.timeUnit())
                : Times.NONE;
        return millis != Times.NONE ? millis : time(parser.getText(), "time");
    }

    private long time(String text, String role) {
        long millis = otherTimes == null
                ? Times.parse(text.strip(), format.timeUnit(), ZoneOffset.UTC)
                : otherTimes.applyAsLong(text.strip());
        if (millis == Times.NONE) {
            throw new BadEventException(
                    Reason.INVALID,
                    "the " + role + " " + Excerpt.of(text)
                            + " is not an ISO 8601 time or an epoch number in the years 0000 to 9999");
        }
        return millis;
    }

    private static boolean isShortInteger(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18;
    }
}
