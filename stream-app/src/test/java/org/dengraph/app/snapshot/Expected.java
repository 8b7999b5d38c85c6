package org.dengraph.app.snapshot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.topology.Event;
import org.dengraph.model.Settings;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.GraphBuilder;

/** The records of the dense-subgraphs topic, made without any part of the service. */
public final class Expected {
    private Expected() {}

    /** A job's records for one snapshot, given the lines and the last note of {@code analyze}. */
    public static List<String> records(
            String graph, long timeMillis, String job, String algorithm, List<String> lines, String lastNote) {
        String start =
                "{\"graph\":\"" + graph + "\",\"time\":\"" + JsonText.time(timeMillis) + "\",\"job\":\"" + job + "\",";
        if (lines.isEmpty()) {
            return List.of(start + "\"algorithm\":\"" + algorithm + "\",\"status\":\"empty\",\"reason\":\"" + lastNote
                    + "\",\"last\":true}");
        }
        List<String> records = new ArrayList<>();
        for (String line : lines) {
            records.add(start + line.substring(1, line.length() - 1) + ",\"last\":"
                    + (records.size() == lines.size() - 1) + "}");
        }
        return records;
    }

    /** Those for the snapshots at some times, less the ones in which the graph is as it was. */
    static List<String> records(List<Event> events, Settings model, String graph, List<Long> times, String job) {
        NamedJob named = NamedJob.parse(job);
        Job parsed = Job.parse(named.words());
        List<String> records = new ArrayList<>();
        Map<List<String>, Long> before = Map.of();
        for (long timeMillis : times) {
            Map<List<String>, Long> window = window(events, model, graph, timeMillis);
            if (!window.equals(before)) {
                GraphBuilder builder = new GraphBuilder();
                window.forEach((pair, count) -> builder.add(pair.get(0), pair.get(1), (double) count));
                var analysis = parsed.run(parsed.select(builder.build(), Settings.defaults()), Progress.NONE);
                List<String> lines =
                        analysis.findings().stream().map(Object::toString).toList();
                String note =
                        lines.isEmpty() ? analysis.notes().get(analysis.notes().size() - 1) : "";
                records.addAll(records(graph, timeMillis, named.name(), parsed.algorithm(), lines, note));
            }
            before = window;
        }
        return records;
    }

    private static Map<List<String>, Long> window(List<Event> events, Settings model, String graph, long endMillis) {
        Map<List<String>, Long> countOf = new HashMap<>();
        for (Event event : events) {
            if (event.graph().equals(graph)
                    && !event.source().equals(event.target())
                    && event.timeMillis() < endMillis
                    && endMillis - event.timeMillis() <= model.windowMillis()) {
                countOf.merge(List.of(event.source(), event.target()), event.count(), Long::sum);
                if (model.undirected()) {
                    countOf.merge(List.of(event.target(), event.source()), event.count(), Long::sum);
                }
            }
        }
        return countOf;
    }
}
