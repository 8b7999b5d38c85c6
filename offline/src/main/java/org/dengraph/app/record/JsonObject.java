package org.dengraph.app.record;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object that keeps its fields' order. */
public final class JsonObject {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** The value is one that {@link JsonText} writes; for a nested object, its {@link #fields}. */
    public JsonObject with(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Either extreme of a long stands for no time, and gives null. */
    public JsonObject withTime(String name, long timeMillis) {
        boolean isTime = timeMillis != Long.MIN_VALUE && timeMillis != Long.MAX_VALUE;
        return with(name, isTime ? JsonText.time(timeMillis) : null);
    }

    public Map<String, @Nullable Object> fields() {
        return fields;
    }

    @Override
    public String toString() {
        return JsonText.append(new StringBuilder(), fields).toString();
    }
}
