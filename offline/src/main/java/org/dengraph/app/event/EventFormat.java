package org.dengraph.app.event;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where an event's values lie in a record, each as a {@link FieldPath}, and which records are events.
 *
 * @param timeUnit the unit of times given as numbers; null to tell it from each number's size
 * @param targetFields take the place of {@code targetField}; their values become targets such as {@code device:41}
 * @param filters a record is an event only if it passes all of them
 * @param requiresFields whether a record without its time, or without a graph field that was named, is rejected
 */
public record EventFormat(
        String sourceField,
        String targetField,
        String timeField,
        String countField,
        String graphField,
        @Nullable EpochUnit timeUnit,
        List<String> targetFields,
        List<RecordFilter> filters,
        boolean requiresFields) {
    /** The graph of an event that names none. */
    public static final String DEFAULT_GRAPH = "default";

    public EventFormat {
        targetFields = List.copyOf(targetFields);
        filters = List.copyOf(filters);
        List<String> fields = new ArrayList<>(List.of(sourceField, timeField, countField, graphField));
        fields.addAll(targetFields.isEmpty() ? List.of(targetField) : targetFields);
        Set<String> seen = new HashSet<>();
        for (String field : fields) {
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

    public EventFormat(
            String sourceField,
            String targetField,
            String timeField,
            String countField,
            String graphField,
            @Nullable EpochUnit timeUnit) {
        this(sourceField, targetField, timeField, countField, graphField, timeUnit, List.of(), List.of(), false);
    }

    /** Every path that is read. */
    public List<FieldPath> paths() {
        List<FieldPath> paths = new ArrayList<>(targetPaths());
        List.of(sourceField, timeField, countField, graphField).forEach(field -> paths.add(new FieldPath(field)));
        filters.forEach(filter -> paths.add(new FieldPath(filter.path())));
        return paths;
    }

    List<FieldPath> targetPaths() {
        return (targetFields.isEmpty() ? List.of(targetField) : targetFields)
                .stream().map(FieldPath::new).toList();
    }

    boolean isFlat() {
        return targetFields.isEmpty() && filters.isEmpty() && paths().stream().noneMatch(FieldPath::isNested);
    }

    boolean namesTime() {
        return !timeField.equals("time");
    }

    /** Whether the user has named a graph field, which every record should then have. */
    public boolean namesGraph() {
        return !graphField.equals("graph");
    }
}
