package org.dengraph.app.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a value lies in a record: {@code payer}, {@code after.payer} or {@code /after/payer}, and on a topic also
 * {@code @key}, {@code @key.PATH} and {@code @header.NAME}. A top-level field of exactly that name wins. A path through a
 * list gives the values of all its elements, unless the next part is a position.
 */
public final class FieldPath {
    private static final String KEY = "@key";
    private static final String HEADER = "@header.";

    private final String text;
    private final List<String> parts;
    private final boolean inKey;
    private final boolean inHeader;

    public FieldPath(String text) {
        this.text = text;
        inKey = text.equals(KEY) || text.startsWith(KEY + ".") || text.startsWith(KEY + "/");
        inHeader = text.startsWith(HEADER);
        parts = inHeader
                ? List.of()
                : split(inKey ? text.substring(KEY.length()).replaceFirst("^\\.", "") : text);
    }

    /** Whether this is more than the name of a top-level field. */
    public boolean isNested() {
        return inKey || inHeader || !parts.equals(List.of(text));
    }

    public boolean readsKey() {
        return inKey;
    }

    public boolean readsHeader() {
        return inHeader;
    }

    /** The names of the top-level fields in which the value may lie. */
    public List<String> topLevelNames() {
        return inKey || parts.isEmpty() ? List.of(text) : List.of(text, parts.get(0));
    }

    /** The value, a list of several, or null if the record has none. */
    public @Nullable Object in(RecordTree record) {
        Object exact = record.fields().get(text);
        if (exact != null || (parts.size() == 1 && !inKey && parts.get(0).equals(text))) {
            return exact;
        }
        if (inHeader) {
            return record.envelope().header(text.substring(HEADER.length()));
        }
        return descend(inKey ? record.envelope().key(!parts.isEmpty()) : record.fields(), 0);
    }

    @Override
    public String toString() {
        return text;
    }

    private @Nullable Object descend(@Nullable Object value, int depth) {
        if (depth == parts.size()) {
            return value;
        }
        String part = parts.get(depth);
        if (value instanceof Map<?, ?> fields) {
            return descend(fields.get(part), depth + 1);
        }
        if (!(value instanceof List<?> elements)) {
            return null;
        }
        if (!part.isEmpty() && part.length() < 10 && part.chars().allMatch(c -> c >= '0' && c <= '9')) {
            int position = Integer.parseInt(part);
            return position < elements.size() ? descend(elements.get(position), depth + 1) : null;
        }
        List<Object> all = new ArrayList<>();
        for (Object element : elements) {
            Object found = descend(element, depth);
            if (found instanceof List<?> several) {
                all.addAll(several);
            } else if (found != null) {
                all.add(found);
            }
        }
        return all.isEmpty() ? null : all;
    }

    private static List<String> split(String path) {
        if (path.startsWith("/")) {
            return Arrays.stream(path.substring(1).split("/", -1))
                    .map(part -> part.replace("~1", "/").replace("~0", "~"))
                    .toList();
        }
        return path.isEmpty() ? List.of() : List.of(path.split("\\.", -1));
    }
}
