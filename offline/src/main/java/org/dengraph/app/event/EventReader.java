package org.dengraph.app.event;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds the event in a record's values. A record that has none is a {@link BadEventException}. */
public final class EventReader {
    static final String WATERMARK_FIELD = "watermark";

    private final EventFormat format;
    private final @Nullable ToLongFunction<String> fileTimes;
    private final FieldPath source;
    private final FieldPath time;
    private final FieldPath count;
    private final FieldPath graph;
    private final List<FieldPath> targets;
    private final List<FieldPath> filtered;
    private final Set<String> topLevelNames = new HashSet<>(Set.of(WATERMARK_FIELD));

    /** For a file, {@code fileTimes} reads the times, and a record without a target is passed over. */
    public EventReader(EventFormat format, @Nullable ToLongFunction<String> fileTimes) {
        this.format = format;
        this.fileTimes = fileTimes;
        source = new FieldPath(format.sourceField());
        time = new FieldPath(format.timeField());
        count = new FieldPath(format.countField());
        graph = new FieldPath(format.graphField());
        targets = format.targetPaths();
        filtered = format.filters().stream()
                .map(filter -> new FieldPath(filter.path()))
                .toList();
        format.paths().forEach(path -> topLevelNames.addAll(path.topLevelNames()));
    }

    /** Whether a top-level field may matter to the event. */
    public boolean needs(String field) {
        return topLevelNames.contains(field);
    }

    public Decoded read(RecordTree record) {
        Object watermark = record.fields().get(WATERMARK_FIELD);
        if (watermark != null
                && isOutsideValue(source, record)
                && targets.stream().allMatch(target -> isOutsideValue(target, record))) {
            return new Decoded.Watermark(millis(watermark, WATERMARK_FIELD));
        }
        for (int i = 0; i < filtered.size(); i++) {
            if (!format.filters().get(i).accepts(filtered.get(i).in(record))) {
                return Decoded.Skipped.FILTERED;
            }
        }
        Object sourceValue = single(source, record);
        if (sourceValue == null) {
            throw missing(source, record);
        }
        String sourceName = EventRules.name(nameText(sourceValue, "source"), "source");
        List<String> targetNames = targetNames(record);
        if (targetNames.isEmpty()) {
            return Decoded.Skipped.WITHOUT_TARGET;
        }
        Object timeValue = single(time, record);
        Object graphValue = single(graph, record);
        Object countValue = single(count, record);
        String fallback = graphValue == null && format.namesGraph() ? fallback(graph, record) : null;
        long timeMillis = timeValue == null ? record.envelope().timestampMillis() : millis(timeValue, "time");
        if (timeValue == null) {
            if (timeMillis < 0 || timeMillis > Times.MAX_MILLIS || format.requiresFields()) {
                throw missing(time, record);
            }
            fallback = format.namesTime() ? fallback(time, record) : fallback;
        }
        return new Decoded.Event(
                graphValue == null ? EventFormat.DEFAULT_GRAPH : EventRules.graph(nameText(graphValue, "graph")),
                sourceName,
                targetNames,
                timeMillis,
                countValue == null ? 1 : EventRules.count(RecordTree.text(countValue)),
                fallback);
    }

    long millis(Object value, String role) {
        long millis;
        if (value instanceof Instant instant) {
            millis = Math.abs(instant.getEpochSecond()) > Times.MAX_MILLIS
                    ? Times.NONE
                    : Times.bounded(instant.toEpochMilli());
        } else if (fileTimes != null) {
            millis = fileTimes.applyAsLong(RecordTree.text(value).strip());
        } else {
            millis = value instanceof Long number
                    ? Times.fromEpoch(number, format.timeUnit())
                    : Times.parse(RecordTree.text(value).strip(), format.timeUnit(), ZoneOffset.UTC);
        }
        if (millis == Times.NONE) {
            throw new BadEventException(
                    Reason.INVALID,
                    "the " + role + " " + Excerpt.of(RecordTree.text(value))
                            + " is not an ISO 8601 time or an epoch number in the years 0000 to 9999");
        }
        return millis;
    }

    private List<String> targetNames(RecordTree record) {
        boolean prefixed = !format.targetFields().isEmpty();
        boolean mayLack = prefixed || fileTimes != null;
        Set<String> names = new LinkedHashSet<>();
        int listed = 0;
        for (FieldPath path : targets) {
            Object found = path.in(record);
            if (found == null && !mayLack) {
                throw missing(path, record);
            }
            for (Object value :
                    found instanceof List<?> several ? several : found == null ? List.of() : List.of(found)) {
                EventRules.checkTargets(++listed);
                String text = value == null && mayLack ? "" : nameText(value, "target");
                if (!mayLack || !text.isBlank()) {
                    names.add(EventRules.name(prefixed ? path + ":" + text.strip() : text, "target"));
                }
            }
        }
        if (names.isEmpty() && !mayLack) {
            throw new BadEventException(Reason.MISSING, "the list of targets is empty");
        }
        return List.copyOf(names);
    }

    /** A field that was named as a path must be there. For a flat name the event goes on, with this sentence. */
    private String fallback(FieldPath absent, RecordTree record) {
        BadEventException missing = missing(absent, record);
        if (absent.isNested() || format.requiresFields()) {
            throw missing;
        }
        return missing.rejection().sentence();
    }

    private static boolean isOutsideValue(FieldPath path, RecordTree record) {
        return (path.readsKey() || path.readsHeader())
                ? !record.fields().containsKey(path.toString())
                : path.in(record) == null;
    }

    private static @Nullable Object single(FieldPath path, RecordTree record) {
        Object found = path.in(record);
        return path.isNested() && found instanceof List<?> several && several.size() == 1 ? several.get(0) : found;
    }

    private static BadEventException missing(FieldPath path, RecordTree record) {
        return new BadEventException(
                Reason.MISSING, "the field " + Excerpt.of(path.toString()) + " is missing; " + record.describeFields());
    }

    private static String nameText(@Nullable Object value, String role) {
        if (value instanceof String
                || value instanceof Long
                || (value instanceof RecordTree.Literal literal && literal.isInteger())) {
            return value.toString();
        }
        throw new BadEventException(
                Reason.INVALID,
                "the " + role + " must be a string or an integer; got " + Excerpt.of(RecordTree.text(value)));
    }
}
