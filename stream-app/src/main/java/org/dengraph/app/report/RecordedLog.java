package org.dengraph.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.community.Change;

/** One graph's changes and flips as JSON, from which the page works out the state at any time. */
final class RecordedLog {
    private final Object2IntMap<String> indexOfName = new Object2IntOpenHashMap<>();
    private final StringBuilder names = new StringBuilder();
    private final StringBuilder steps = new StringBuilder();
    private final StringBuilder openStep = new StringBuilder();
    private final StringBuilder changes = new StringBuilder();

    void flip(String actor, String other) {
        openStep.append(',').append(indexOf(actor)).append(',').append(indexOf(other));
    }

    void endStep(long timeMillis) {
        next(steps).append('[').append(timeMillis).append(openStep).append(']');
        openStep.setLength(0);
    }

    void add(String graph, Change change) {
        next(changes).append(new String(ChangeJson.write(graph, change), UTF_8));
    }

    long length() {
        return (long) names.length() + steps.length() + openStep.length() + changes.length();
    }

    List<CharSequence> json() {
        return List.of("{\"names\":[", names, "],\"steps\":[", steps, "],\"changes\":[", changes, "]}");
    }

    private int indexOf(String name) {
        return indexOfName.computeIfAbsent(name, unused -> {
            JsonText.append(next(names), name);
            return indexOfName.size();
        });
    }

    private static StringBuilder next(StringBuilder list) {
        return list.isEmpty() ? list : list.append(',');
    }
}
