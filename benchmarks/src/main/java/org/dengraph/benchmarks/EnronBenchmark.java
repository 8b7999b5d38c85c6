package org.dengraph.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Community;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The experiment of the DENGRAPH paper (Falkowski, Barth and Spiliopoulou 2007): 130 weeks of Enron's mail at epsilon
 * 1/3 and eta 3, beside weighted edge-betweenness clustering (EBC). The arguments are logs; after {@code --distinct},
 * their repeated events count once.
 */
public final class EnronBenchmark {
    private static final long START_MILLIS =
            Instant.parse("1999-10-04T00:00:00Z").toEpochMilli();
    private static final int WEEKS = 130;
    private static final Duration WEEK = Duration.ofDays(7);
    private static final Settings SETTINGS =
            Settings.defaults().withDensity("1/3", 3).withWindow(WEEK, WEEK);

    private record Event(String source, String target, long timeMillis, long count) {}

    private EnronBenchmark() {}

    public static void main(String[] args) {
        if (args.length == 0) {
            PublicFiles.find("events/enron.csv").ifPresent(file -> run(file, false));
            PublicFiles.find("events/enron-priebe.csv.gz").ifPresent(file -> run(file, true));
        }
        boolean distinct = false;
        for (String arg : args) {
            if (arg.equals("--distinct")) {
                distinct = true;
            } else {
                run(Path.of(arg), distinct);
            }
        }
    }

    private static void run(Path file, boolean distinct) {
        List<List<Event>> weeks = read(file, distinct);
        Timed<List<List<Community>>> ours = Timed.median(5, () -> communities(weeks));
        Timed<List<List<Set<String>>>> theirs = Timed.median(
                1,
                () -> weeks.stream()
                        .map(week -> week.isEmpty() ? List.<Set<String>>of() : EdgeBetweenness.cluster(distances(week)))
                        .toList());
        System.out.printf(
                "%s: %,d events in %d weeks%n",
                file.getFileName(), weeks.stream().mapToInt(List::size).sum(), WEEKS);
        printNoise(ours.result(), theirs.result());
        printOverlap(ours.result(), theirs.result());
        System.out.printf(
                "  time: DENGRAPH %.4f s, EBC %.2f s, %.0fx%n",
                ours.seconds(), theirs.seconds(), theirs.seconds() / ours.seconds());
    }

    private static List<List<Event>> read(Path file, boolean distinct) {
        List<List<Event>> weeks =
                Stream.<List<Event>>generate(ArrayList::new).limit(WEEKS).toList();
        Set<Event> seen = new HashSet<>();
        try (EventLog log = EventLog.read(List.of(file), ReadOptions.defaults(), PublicFiles.silentConsole())) {
            log.forEach((graph, source, target, timeMillis, count) -> {
                long week = Math.floorDiv(timeMillis - START_MILLIS, WEEK.toMillis());
                Event event = new Event(source, target, timeMillis, count);
                if (week >= 0 && week < WEEKS && !source.equals(target) && (!distinct || seen.add(event))) {
                    weeks.get((int) week).add(event);
                }
            });
        }
        return weeks;
    }

    private static List<List<Community>> communities(List<List<Event>> weeks) {
        Dengraph graph = new Dengraph(SETTINGS, change -> {});
        List<List<Community>> communities = new ArrayList<>();
        for (List<Event> week : weeks) {
            week.forEach(event -> graph.add(event.source(), event.target(), event.timeMillis(), event.count()));
            graph.advanceTo(START_MILLIS + (communities.size() + 1) * WEEK.toMillis());
            communities.add(graph.communities());
        }
        return communities;
    }

    /** The pairs that interacted, weighted by the paper's distance. */
    private static Graph<String, DefaultWeightedEdge> distances(List<Event> week) {
        Map<List<String>, Long> countOf = new LinkedHashMap<>();
        week.forEach(event -> countOf.merge(List.of(event.source(), event.target()), event.count(), Long::sum));
        Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        countOf.forEach((pair, count) -> {
            long eachWay = Math.min(count, countOf.getOrDefault(List.of(pair.get(1), pair.get(0)), 0L));
            Graphs.addEdgeWithVertices(graph, pair.get(0), pair.get(1), 1.0 / Math.max(1, eachWay));
        });
        return graph;
    }

    private static void printNoise(List<List<Community>> communities, List<List<Set<String>>> groups) {
        long members = communities.stream()
                .mapToLong(week -> week.stream()
                        .flatMap(community -> community.members().stream())
                        .distinct()
                        .count())
                .sum();
        List<String> active =
                groups.stream().flatMap(List::stream).flatMap(Set::stream).toList();
        long actors = active.stream().distinct().count();
        System.out.printf(
                "  noise: %.1f%% of the actors active in a week, %.1f%% of all %,d%n",
                100 - 100.0 * members / active.size(), 100 - 100.0 * members / (WEEKS * actors), actors);
    }

    private static void printOverlap(List<List<Community>> communities, List<List<Set<String>>> groups) {
        int count = 0;
        int subsets = 0;
        long members = 0;
        long shared = 0;
        for (int week = 0; week < WEEKS; week++) {
            for (Community community : communities.get(week)) {
                long most = groups.get(week).stream()
                        .mapToLong(group -> community.members().stream()
                                .filter(group::contains)
                                .count())
                        .max()
                        .orElse(0);
                count++;
                subsets += most == community.members().size() ? 1 : 0;
                members += community.members().size();
                shared += most;
            }
        }
        List<Set<String>> all = groups.stream()
                .flatMap(List::stream)
                .filter(group -> group.size() > 1)
                .toList();
        System.out.printf(
                "  groups: DENGRAPH %,d of %.1f members, EBC %,d of %.1f%n",
                count,
                (double) members / count,
                all.size(),
                all.stream().mapToInt(Set::size).average().orElse(0));
        System.out.printf(
                "  overlap: %.1f%% of the communities lie within one EBC group; %.1f%% of the members are in their community's main one%n",
                100.0 * subsets / count, 100.0 * shared / members);
    }
}
