package org.dengraph.app.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads JSON into the values of a {@link RecordTree}. A mistake is a {@link BadEventException}. */
public final class JsonTrees {
    private static final int MAX_LONG_DIGITS = 18;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(EventRules.MAX_NESTING)
                    .maxNameLength(EventRules.MAX_RECORD_BYTES)
                    .maxNumberLength(EventRules.MAX_RECORD_BYTES)
                    .build())
            .build();

    private JsonTrees() {}

    /** Reads one object. Of its top-level fields only the wanted ones are built. */
    public static Map<String, Object> object(byte[] bytes, int from, int to, Predicate<String> wanted) {
        checkEncoding(bytes, from, to);
        try (JsonParser parser = JSON.createParser(bytes, from, to - from)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadEventException(Reason.MALFORMED, "the record is not a JSON object");
            }
            Map<String, Object> fields = fields(parser, wanted, true);
            if (parser.nextToken() != null) {
                throw new BadEventException(Reason.MALFORMED, "the record goes on after its JSON object");
            }
            return fields;
        } catch (IOException e) {
            if (e instanceof StreamConstraintsException
                    && String.valueOf(e.getMessage()).contains("nesting")) {
                throw new BadEventException(Reason.LIMIT, "the JSON is nested deeper than the limit of 64");
            }
            String where = e instanceof JsonProcessingException failure && failure.getLocation() != null
                    ? " near byte " + failure.getLocation().getByteOffset()
                    : "";
            throw new BadEventException(Reason.MALFORMED, "the record is not valid JSON" + where);
        }
    }

    /** Jackson would take zero bytes for UTF-16 or UTF-32, and lets overlong UTF-8 pass. */
    private static void checkEncoding(byte[] bytes, int from, int to) {
        if (to - from >= 2 && (bytes[from] == 0 || bytes[from + 1] == 0)) {
            throw new BadEventException(
                    Reason.MALFORMED,
                    "the record is binary or UTF-16, not JSON in UTF-8"
                            + (bytes[from] == 0 ? "; Avro and Protobuf need --schema-registry" : ""));
        }
        if (!EventRules.isAscii(bytes, from, to)) {
            EventRules.utf8(bytes, from, to);
        }
    }

    private static Map<String, Object> fields(JsonParser parser, Predicate<String> wanted, boolean isTop)
            throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (isTop && !wanted.test(name)) {
                parser.skipChildren();
                fields.put(name, RecordTree.Literal.UNREAD);
                continue;
            }
            Object value = value(parser);
            if (value != null
                    && fields.put(name, value) != null
                    && isTop
                    && !name.equals(EventReader.WATERMARK_FIELD)) {
                throw new BadEventException(Reason.MALFORMED, "the field " + Excerpt.of(name) + " occurs twice");
            }
        }
        return fields;
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> parser.getText();
            case START_OBJECT -> fields(parser, name -> true, false);
            case START_ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(parser));
                }
                yield elements;
            }
            case VALUE_NUMBER_INT ->
                parser.getTextLength() <= MAX_LONG_DIGITS && parser.getLongValue() != 0
                        ? (Object) parser.getLongValue()
                        : new RecordTree.Literal(parser.getText(), true);
            default -> new RecordTree.Literal(parser.getText(), false);
        };
    }
}
