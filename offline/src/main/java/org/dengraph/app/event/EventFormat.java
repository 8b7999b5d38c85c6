package org.dengraph.app.event;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an event's fields are called.
 *
 * @param timeUnit the unit of times given as numbers; null to tell it from each number's size
 */
public record EventFormat(
        String sourceField,
        String targetField,
        String timeField,
        String countField,
        String graphField,
        @Nullable EpochUnit timeUnit) {
    /** The graph of an event that names none. */
    public static final String DEFAULT_GRAPH = "default";

    public EventFormat {
        Set<String> seen = new HashSet<>();
        for (String field : List.of(sourceField, targetField, timeField, countField, graphField)) {
            if (!seen.add(field)) {
                throw new IllegalArgumentException(
                        "source, target, time, count and graph each need a field of their own; got " + Excerpt.of(field)
                                + " for two of them");
            }
        }
    }

    /** The fields {@code source}, {@code target}, {@code time}, {@code count} and {@code graph}. */
    public static EventFormat defaults() {
        return new EventFormat("source", "target", "time", "count", "graph", null);
    }
}
