package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;

/** An input event for tests. Names need no escaping. */
public record Event(String graph, String source, String target, long timeMillis, long count) {
    /** Late enough for an epoch number to be read as milliseconds. */
    public static final long START_MILLIS = 1_000_000_000_000L;

    public byte[] json() {
        return ("{\"graph\":\"" + graph + "\",\"source\":\"" + source + "\",\"target\":\"" + target + "\",\"time\":"
                        + timeMillis + ",\"count\":" + count + "}")
                .getBytes(UTF_8);
    }

    public static byte[] watermark(long timeMillis) {
        return ("{\"watermark\":" + timeMillis + "}").getBytes(UTF_8);
    }

    /** Generated, in time order: actors mostly keep to neighbours, and old ones give way to new ones. */
    public static List<Event> generated(long seed, int events, int graphs, int actors, long spanMillis) {
        Random random = new Random(seed);
        List<Event> all = new ArrayList<>();
        for (int i = 0; i < events; i++) {
            int source = (int) (2L * actors * i / events) + random.nextInt(actors);
            int target = source + (random.nextInt(20) == 0 ? random.nextInt(actors) : random.nextInt(5) - 2);
            long timeMillis = START_MILLIS + spanMillis * i / events;
            all.add(new Event(
                    "g" + random.nextInt(graphs), "a" + source, "a" + target, timeMillis, 1 + random.nextInt(2)));
        }
        return all;
    }

    /** Each graph's change log through a time, from the engine in memory. */
    public static Map<String, List<String>> replay(List<Event> events, Settings settings, long endMillis) {
        Map<String, List<String>> logs = new TreeMap<>();
        Map<String, Dengraph> engines = new TreeMap<>();
        for (Event event : events) {
            String graph = event.graph;
            engines.computeIfAbsent(
                            graph,
                            unused -> new Dengraph(
                                    settings,
                                    change -> logs.computeIfAbsent(graph, g -> new ArrayList<>())
                                            .add(new String(ChangeJson.write(graph, change), UTF_8))))
                    .add(event.source, event.target, event.timeMillis, event.count);
        }
        engines.values().forEach(engine -> engine.advanceTo(endMillis));
        return logs;
    }
}
