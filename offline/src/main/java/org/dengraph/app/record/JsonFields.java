package org.dengraph.app.record;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The fields of one JSON object. A field of another type is an {@link IllegalArgumentException}, and so is a missing
 * one unless the caller gives a default.
 */
public final class JsonFields {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final JsonNode object;

    public JsonFields(byte[] json) {
        this(parse(json));
    }

    private JsonFields(JsonNode object) {
        if (!object.isObject()) {
            throw new IllegalArgumentException("it is not a JSON object");
        }
        this.object = object;
    }

    /** The objects of a JSON array. */
    public static List<JsonFields> ofArray(byte[] json) {
        JsonNode array = parse(json);
        if (!array.isArray()) {
            throw new IllegalArgumentException("it is not a JSON array");
        }
        return array.valueStream().map(JsonFields::new).toList();
    }

    private static JsonNode parse(byte[] json) {
        try {
            return MAPPER.readTree(json);
        } catch (IOException e) {
            throw new IllegalArgumentException("it is not JSON", e);
        }
    }

    /** Every field in its order, as strings, numbers, booleans, lists and maps. */
    public Map<String, Object> all() {
        return MAPPER.convertValue(object, new TypeReference<LinkedHashMap<String, Object>>() {});
    }

    public String text(String name) {
        return field(name, JsonNode::isTextual).textValue();
    }

    public long number(String name) {
        return field(name, JsonNode::isIntegralNumber).longValue();
    }

    public boolean flag(String name) {
        return field(name, JsonNode::isBoolean).booleanValue();
    }

    /** Whether the field is there and not null. Records of earlier releases lack the fields that were added later. */
    public boolean has(String name) {
        return object.hasNonNull(name);
    }

    public String text(String name, String ifAbsent) {
        return has(name) ? text(name) : ifAbsent;
    }

    public long number(String name, long ifAbsent) {
        return has(name) ? number(name) : ifAbsent;
    }

    public boolean flag(String name, boolean ifAbsent) {
        return has(name) ? flag(name) : ifAbsent;
    }

    public List<String> names(String name, List<String> ifAbsent) {
        return has(name) ? names(name) : ifAbsent;
    }

    public long timeMillis(String name) {
        try {
            return Instant.parse(text(name)).toEpochMilli();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("its field '" + name + "' is not a time", e);
        }
    }

    public List<String> names(String name) {
        return field(name, JsonNode::isArray)
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    public List<Long> ids(String name) {
        return field(name, JsonNode::isArray)
                .valueStream()
                .map(JsonNode::asLong)
                .toList();
    }

    private JsonNode field(String name, Predicate<JsonNode> hasType) {
        JsonNode field = object.path(name);
        if (!hasType.test(field)) {
            throw new IllegalArgumentException("its field '" + name + "' is missing or of the wrong type");
        }
        return field;
    }
}
