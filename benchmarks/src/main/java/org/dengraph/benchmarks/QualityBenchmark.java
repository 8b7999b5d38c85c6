package org.dengraph.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.Labels;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.model.Closeness;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;

/**
 * Every rule at its defaults beside Leiden, on the logs whose groups are known: each log whole, and in sliding windows.
 * Noise counts as groups of one, and a shared border in its oldest community.
 */
public final class QualityBenchmark {
    private static final long HOUR = 3_600_000;

    record Event(String source, String target, long timeMillis) {}

    private record Log(String name, boolean undirected, long windowMillis, long stepMillis) {}

    /** Gives each active actor's community after a step. Noise is left out. */
    private interface Method {
        Map<String, Long> step(long endMillis, List<Event> window, Set<String> active);
    }

    private QualityBenchmark() {}

    public static void main(String[] args) {
        System.out.println(
                "log, method: adjusted Rand index of the whole log; in windows, its mean and the share of actors that change id in a step");
        for (Log log : List.of(
                new Log("primaryschool", true, 24 * HOUR, 2 * HOUR),
                new Log("highschool2013", true, 48 * HOUR, 6 * HOUR),
                new Log("workplace2015", true, 168 * HOUR, 24 * HOUR),
                new Log("email-eu", false, 91 * 24 * HOUR, 168 * HOUR))) {
            PublicFiles.find("labelled/" + log.name() + ".csv.gz").ifPresent(file -> score(log, file));
        }
        PlantedRings.score();
    }

    private static void score(Log log, Path file) {
        Map<String, String> groupOf = Labels.read(
                file.resolveSibling(log.name() + "-groups.csv"), ReadOptions.defaults(), PublicFiles.silentConsole());
        List<Event> events = new ArrayList<>();
        try (EventLog read = EventLog.read(List.of(file), ReadOptions.defaults(), PublicFiles.silentConsole())) {
            read.forEach(
                    (graph, source, target, timeMillis, count) -> events.add(new Event(source, target, timeMillis)));
        }
        for (String name : List.of("interactions", "shared-contacts", "shared-targets", "Leiden")) {
            double[] whole = run(name, log, events, groupOf, Settings.ALL, 52_000 * 168 * HOUR);
            double[] sliding = run(name, log, events, groupOf, log.windowMillis(), log.stepMillis());
            System.out.printf("%s, %s: %.2f; %.2f, %.0f%%%n", log.name(), name, whole[0], sliding[0], 100 * sliding[1]);
        }
    }

    private static double[] run(
            String name, Log log, List<Event> events, Map<String, String> groupOf, long windowMillis, long stepMillis) {
        Closeness rule = name.equals("Leiden") ? Closeness.interactions() : Closeness.named(name);
        Settings settings = new Settings(
                rule.defaultEpsilon(),
                3,
                windowMillis,
                stepMillis,
                log.undirected() && !(rule instanceof Closeness.SharedTargets),
                rule,
                Exclusions.NONE);
        Method method = name.equals("Leiden") ? new WarmLeiden() : engine(settings, events);
        Map<String, Long> before = Map.of();
        Set<String> activeBefore = Set.of();
        double[] sums = new double[4];
        for (long end = settings.stepEnd(events.get(0).timeMillis());
                end <= settings.stepEnd(events.get(events.size() - 1).timeMillis());
                end += stepMillis) {
            long endMillis = end;
            List<Event> window = events.stream()
                    .filter(event -> event.timeMillis() < endMillis
                            && settings.expiry(event.timeMillis()) > endMillis
                            && !event.source().equals(event.target()))
                    .toList();
            Set<String> active = new TreeSet<>();
            window.forEach(event -> active.addAll(List.of(event.source(), event.target())));
            Map<String, Long> now = active.isEmpty() ? Map.of() : method.step(end, window, active);
            sums[0] += active.size() * adjustedRand(active, now, groupOf);
            sums[1] += active.size();
            for (String actor : active) {
                sums[2] += activeBefore.contains(actor) && !Objects.equals(before.get(actor), now.get(actor)) ? 1 : 0;
                sums[3] += activeBefore.contains(actor) ? 1 : 0;
            }
            before = now;
            activeBefore = active;
        }
        return new double[] {sums[0] / sums[1], sums[2] / Math.max(1, sums[3])};
    }

    private static Method engine(Settings settings, List<Event> events) {
        Dengraph graph = new Dengraph(settings, change -> {});
        events.forEach(event -> graph.add(event.source(), event.target(), event.timeMillis(), 1));
        return (endMillis, window, active) -> {
            graph.advanceTo(endMillis);
            Map<String, Long> idOf = new HashMap<>();
            graph.communities()
                    .forEach(community ->
                            community.members().forEach(member -> idOf.putIfAbsent(member, community.id())));
            return idOf;
        };
    }

    private static double adjustedRand(Set<String> active, Map<String, Long> idOf, Map<String, String> groupOf) {
        List<String> labelled = active.stream().filter(groupOf::containsKey).toList();
        double both = pairs(
                labelled, actor -> Objects.toString(idOf.get(actor), "noise " + actor) + "/" + groupOf.get(actor));
        double found = pairs(labelled, actor -> Objects.toString(idOf.get(actor), "noise " + actor));
        double known = pairs(labelled, actor -> String.valueOf(groupOf.get(actor)));
        double chance = found * known / Math.max(1, pairs(labelled, actor -> ""));
        return (found + known) / 2 == chance ? 0 : (both - chance) / ((found + known) / 2 - chance);
    }

    /** The number of pairs of actors that have the same key. */
    static double pairs(Collection<String> actors, Function<String, String> keyOf) {
        return actors.stream().collect(Collectors.groupingBy(keyOf, Collectors.counting())).values().stream()
                .mapToDouble(size -> size * (size - 1) / 2.0)
                .sum();
    }

    /** Weighted modularity, ten iterations from its last result. Its clusters take over ids by the largest overlap, as ours do. */
    private static final class WarmLeiden implements Method {
        private Map<String, Long> idOf = Map.of();
        private long lastId;

        @Override
        public Map<String, Long> step(long endMillis, List<Event> window, Set<String> active) {
            List<String> names = List.copyOf(active);
            Map<Long, Integer> weightOf = new TreeMap<>();
            for (Event event : window) {
                int one = Collections.binarySearch(names, event.source());
                int other = Collections.binarySearch(names, event.target());
                weightOf.merge((long) Math.min(one, other) << 32 | Math.max(one, other), 1, Integer::sum);
            }
            LargeIntArray[] edges = {
                new LargeIntArray(
                        weightOf.keySet().stream().mapToInt(Relations::low).toArray()),
                new LargeIntArray(
                        weightOf.keySet().stream().mapToInt(Relations::high).toArray())
            };
            Network network = new Network(
                    names.size(),
                    true,
                    edges,
                    new LargeDoubleArray(weightOf.values().stream()
                            .mapToDouble(weight -> weight)
                            .toArray()),
                    false,
                    false);
            Map<Object, Integer> startOf = new HashMap<>();
            Clustering clustering = new Clustering(names.stream()
                    .mapToInt(name -> startOf.computeIfAbsent(
                            Objects.toString(idOf.get(name), "new " + name), unused -> startOf.size()))
                    .toArray());
            new LeidenAlgorithm(0.5 / network.getTotalEdgeWeight(), 10, 0.01, new Random(1))
                    .improveClustering(network, clustering);
            Map<List<Long>, Integer> overlapOf = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                Long old = idOf.get(names.get(i));
                if (old != null) {
                    overlapOf.merge(List.of(old, (long) clustering.getCluster(i)), 1, Integer::sum);
                }
            }
            Map<Long, Long> idOfCluster = new HashMap<>();
            overlapOf.entrySet().stream()
                    .sorted(Comparator.comparingInt(overlap -> -overlap.getValue()))
                    .map(Map.Entry::getKey)
                    .forEachOrdered(pair -> {
                        if (!idOfCluster.containsValue(pair.get(0))) {
                            idOfCluster.putIfAbsent(pair.get(1), pair.get(0));
                        }
                    });
            idOf = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                idOf.put(
                        names.get(i), idOfCluster.computeIfAbsent((long) clustering.getCluster(i), unused -> ++lastId));
            }
            return idOf;
        }
    }
}
