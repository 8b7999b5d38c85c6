package org.dengraph.app.event;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@code --where} condition: a record passes if the path leads to one of the values. */
public record RecordFilter(String path, List<String> values) {
    /** Reads {@code PATH=VALUE[,VALUE]}. */
    public static RecordFilter parse(String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new IllegalArgumentException(
                    "--where takes PATH=VALUE[,VALUE], such as op=c,r; got " + Excerpt.of(text));
        }
        return new RecordFilter(
                sides[0].strip(),
                Arrays.stream(sides[1].split(",", -1)).map(String::strip).toList());
    }

    public boolean accepts(@Nullable Object found) {
        return found instanceof List<?> several
                ? several.stream().anyMatch(this::accepts)
                : found != null && values.contains(RecordTree.text(found).strip());
    }

    @Override
    public String toString() {
        return path + "=" + String.join(",", values);
    }
}
