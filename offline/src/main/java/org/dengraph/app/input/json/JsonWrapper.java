package org.dengraph.app.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.FieldPath;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.source.TextFile;
import org.jspecify.annotations.Nullable;

/** Finds the events in a file that is one JSON object, as an API's answer is: they are the elements of an array in it. */
final class JsonWrapper {
    private static final int MAX_DEPTH = 4;
    private static final int MAX_KEYS = 2000;

    /** An array of objects, with the keys of its first one. */
    record Found(String path, long byteOffset, List<String> keys) {}

    private final List<Found> arrays = new ArrayList<>();

    private JsonWrapper() {}

    /** Null if the file is no wrapper: it has several values, its object is an event itself, or it is broken. */
    static @Nullable Found find(TextFile file, ReadOptions options) throws IOException {
        JsonWrapper wrapper = new JsonWrapper();
        try (JsonParser parser = new JsonFactory().createParser(file.utf8())) {
            if (parser.nextToken() != JsonToken.START_OBJECT
                    || hasActors(wrapper.walk(parser, "", 1), options)
                    || parser.nextToken() != null) {
                return null;
            }
        } catch (JsonProcessingException broken) {
            if (wrapper.arrays.isEmpty() || !String.valueOf(broken.getMessage()).contains("end-of-input")) {
                return null;
            }
            throw new EOFException();
        }
        List<Found> likely = wrapper.arrays.size() == 1
                ? wrapper.arrays
                : wrapper.arrays.stream()
                        .filter(array -> hasActors(array.keys(), options))
                        .toList();
        if (likely.size() != 1 && !wrapper.arrays.isEmpty()) {
            throw new UsageException(file.name() + " is one JSON object with several arrays ("
                    + Headers.list(wrapper.arrays.stream().map(Found::path).toList())
                    + "); name the fields of the one with the events, with --source-field and --target-field");
        }
        return likely.isEmpty() ? null : likely.get(0);
    }

    private static boolean hasActors(List<String> keys, ReadOptions options) {
        String named = options.headerOfField().get(Field.SOURCE);
        return named != null
                ? !Collections.disjoint(keys, new FieldPath(named).topLevelNames())
                : new Headers("", keys, options).hasActors();
    }

    /** Reads an object to its end, and returns its keys. */
    private List<String> walk(JsonParser parser, String path, int depth) throws IOException {
        List<String> keys = new ArrayList<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (keys.size() < MAX_KEYS) {
                keys.add(key);
            }
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && depth < MAX_DEPTH) {
                walk(parser, path + key + ".", depth + 1);
            } else if (token == JsonToken.START_ARRAY && depth < MAX_DEPTH && arrays.size() < MAX_KEYS) {
                long offset = parser.currentTokenLocation().getByteOffset();
                if (parser.nextToken() == JsonToken.START_OBJECT) {
                    arrays.add(new Found(path + key, offset, walk(parser, "", MAX_DEPTH)));
                }
                for (JsonToken next = parser.currentToken(); next != JsonToken.END_ARRAY; ) {
                    next = parser.skipChildren().nextToken();
                }
            } else {
                parser.skipChildren();
            }
        }
        return keys;
    }
}
