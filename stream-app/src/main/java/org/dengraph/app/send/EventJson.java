package org.dengraph.app.send;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.RecordFilter;
import org.dengraph.app.record.JsonText;

/**
 * Writes an event as the JSON that a service with some field flags reads. A path becomes a top-level field of exactly
 * that name, which wins over the path.
 */
final class EventJson {
    private final EventFormat format;
    private final StringBuilder json = new StringBuilder();
    private final String sourceKey;
    private final String targetKey;
    private final String timeKey;
    private final String countKey;
    private final String graphKey;

    /** The fields that get the record past the service's filters, and the closing brace. */
    private final String ending;

    private long lastMillis = Long.MIN_VALUE;
    private String lastTime = "";

    EventJson(EventFormat format) {
        this.format = format;
        sourceKey = key('{', format.sourceField());
        targetKey = key(',', format.targetField());
        timeKey = key(',', format.timeField());
        countKey = key(',', format.countField());
        graphKey = key(',', format.graphField());
        Set<String> written = new HashSet<>(List.of(
                format.sourceField(),
                format.targetField(),
                format.timeField(),
                format.countField(),
                format.graphField()));
        written.addAll(format.targetFields());
        for (RecordFilter filter : format.filters()) {
            if (written.add(filter.path())) {
                JsonText.append(
                        json.append(key(',', filter.path())), filter.values().get(0));
            }
        }
        ending = json.append('}').toString();
    }

    String write(String graph, String source, String target, long timeMillis, long count) {
        if (timeMillis != lastMillis) {
            lastMillis = timeMillis;
            lastTime = JsonText.time(timeMillis);
        }
        json.setLength(0);
        JsonText.append(json.append(sourceKey), source);
        appendTarget(target);
        json.append(timeKey).append('"').append(lastTime).append('"');
        if (count != 1) {
            json.append(countKey).append(count);
        }
        if (!graph.equals(EventFormat.DEFAULT_GRAPH) || format.namesGraph()) {
            JsonText.append(json.append(graphKey), graph);
        }
        return json.append(ending).toString();
    }

    private void appendTarget(String target) {
        if (format.targetFields().isEmpty()) {
            JsonText.append(json.append(targetKey), target);
            return;
        }
        String field = format.targetFields().stream()
                .filter(name -> target.startsWith(name + ":"))
                .findFirst()
                .orElseThrow(() -> new UsageException("the service takes targets from the fields "
                        + String.join(", ", format.targetFields()) + ", and " + Excerpt.of(target)
                        + " is of none of them; give send the same --target-fields"));
        JsonText.append(json.append(key(',', field)), target.substring(field.length() + 1));
    }

    private static String key(char before, String field) {
        return JsonText.append(new StringBuilder().append(before), field)
                .append(':')
                .toString();
    }
}
