package org.dengraph.model.community;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.dengraph.model.Names;

/** The oracle: clusters every state from scratch, and compares whole states word for word as the definitions say. */
public final class NaiveCommunities {
    private record Cluster(TreeSet<String> cores, TreeSet<String> members) {}

    private record Pair(long old, Cluster cluster, long shared) {}

    private record Draft(ChangeType type, long id, Collection<Long> from, Set<String> joined, Set<String> left) {}

    private final int eta;
    private Map<Long, Cluster> state = new TreeMap<>();
    private long lastId;
    private long seq;

    public NaiveCommunities(int eta) {
        this.eta = eta;
    }

    public List<Community> all() {
        List<Community> all = new ArrayList<>();
        state.forEach((id, c) -> all.add(new Community(id, List.copyOf(c.cores), List.copyOf(c.members))));
        return all;
    }

    /** Takes all close pairs of the new state. */
    public List<Change> step(long timeMillis, Collection<List<String>> relations) {
        List<Cluster> clusters = cluster(relations);
        List<Pair> pairs = new ArrayList<>();
        state.forEach((id, old) -> clusters.forEach(c -> pairs.add(
                new Pair(id, c, c.cores.stream().filter(old.cores::contains).count()))));
        pairs.removeIf(pair -> pair.shared == 0);
        pairs.sort(Comparator.<Pair>comparingLong(pair -> -pair.shared)
                .thenComparingLong(Pair::old)
                .thenComparing(pair -> pair.cluster.cores.first(), Names.ORDER));
        Map<Long, Cluster> next = new TreeMap<>();
        for (Pair pair : pairs) {
            if (!next.containsKey(pair.old) && !next.containsValue(pair.cluster)) {
                next.put(pair.old, pair.cluster);
            }
        }
        for (Cluster cluster : clusters) {
            if (!next.containsValue(cluster)) {
                next.put(++lastId, cluster);
            }
        }
        List<Draft> drafts = drafts(pairs, next);
        state = next;
        return records(timeMillis, drafts);
    }

    private List<Draft> drafts(List<Pair> pairs, Map<Long, Cluster> next) {
        List<Draft> drafts = new ArrayList<>();
        Map<Long, Cluster> firstPairOf = new TreeMap<>();
        pairs.forEach(pair -> firstPairOf.putIfAbsent(pair.old, pair.cluster));
        state.forEach((id, old) -> {
            if (!firstPairOf.containsKey(id)) {
                drafts.add(new Draft(ChangeType.REMOVE, id, List.of(), Set.of(), old.members));
            }
        });
        next.forEach((id, now) -> {
            if (!state.containsKey(id)) {
                List<Long> from = pairs.stream()
                        .filter(p -> p.cluster == now)
                        .map(Pair::old)
                        .sorted()
                        .toList();
                drafts.add(new Draft(
                        from.isEmpty() ? ChangeType.CREATE : ChangeType.SPLIT, id, from, now.members, Set.of()));
                return;
            }
            Set<String> gained = minus(now.members, state.get(id).members);
            Draft merge = new Draft(ChangeType.MERGE, id, new TreeSet<>(), names(), Set.of());
            firstPairOf.forEach((old, cluster) -> {
                if (cluster == now && !next.containsKey(old)) {
                    merge.from.add(old);
                    gained.stream().filter(state.get(old).members::contains).forEach(merge.joined::add);
                }
            });
            gained.removeAll(merge.joined);
            Draft move = new Draft(ChangeType.MOVE, id, new TreeSet<>(), names(), Set.of());
            state.forEach((old, was) -> gained.forEach(actor -> {
                if (next.containsKey(old)
                        && was.members.contains(actor)
                        && !next.get(old).members.contains(actor)) {
                    move.from.add(old);
                    move.joined.add(actor);
                }
            }));
            drafts.add(merge);
            drafts.add(move);
            drafts.add(new Draft(ChangeType.ABSORB, id, List.of(), minus(gained, move.joined), Set.of()));
            drafts.add(
                    new Draft(ChangeType.REDUCE, id, List.of(), Set.of(), minus(state.get(id).members, now.members)));
        });
        return drafts;
    }

    private List<Change> records(long timeMillis, List<Draft> drafts) {
        List<String> order = List.of("REMOVE", "CREATE", "SPLIT", "MERGE", "MOVE", "ABSORB", "REDUCE");
        drafts.sort(Comparator.<Draft>comparingInt(d -> order.indexOf(d.type.name()))
                .thenComparingLong(Draft::id));
        drafts.removeIf(d -> d.from.isEmpty() && d.joined.isEmpty() && d.left.isEmpty());
        List<Change> changes = new ArrayList<>();
        for (Draft d : drafts) {
            int size = state.containsKey(d.id) ? state.get(d.id).members.size() : 0;
            int longest = Math.max(d.from.size(), Math.max(d.joined.size(), d.left.size()));
            for (int at = 0; at < longest; at += 1000) {
                boolean last = d == drafts.get(drafts.size() - 1) && at + 1000 >= longest;
                changes.add(new Change(
                        ++seq,
                        timeMillis,
                        d.type,
                        d.id,
                        part(d.from, at),
                        part(d.joined, at),
                        part(d.left, at),
                        size,
                        last));
            }
        }
        return changes;
    }

    /** In the order of their smallest core names. */
    private List<Cluster> cluster(Collection<List<String>> relations) {
        Map<String, Set<String>> closeTo = new HashMap<>();
        for (List<String> pair : relations) {
            closeTo.computeIfAbsent(pair.get(0), k -> new HashSet<>()).add(pair.get(1));
            closeTo.computeIfAbsent(pair.get(1), k -> new HashSet<>()).add(pair.get(0));
        }
        TreeSet<String> cores = names();
        closeTo.keySet().stream().filter(a -> closeTo.get(a).size() + 1 >= eta).forEach(cores::add);
        List<Cluster> clusters = new ArrayList<>();
        while (!cores.isEmpty()) {
            Cluster cluster = new Cluster(names(), names());
            Deque<String> open = new ArrayDeque<>(List.of(cores.pollFirst()));
            while (!open.isEmpty()) {
                String core = open.pop();
                cluster.cores.add(core);
                cluster.members.add(core);
                cluster.members.addAll(closeTo.get(core));
                closeTo.get(core).stream().filter(cores::remove).forEach(open::push);
            }
            clusters.add(cluster);
        }
        return clusters;
    }

    private static <T> List<T> part(Collection<T> all, int from) {
        return all.stream().skip(from).limit(1000).toList();
    }

    private static Set<String> minus(Set<String> all, Set<String> others) {
        Set<String> rest = names();
        all.stream().filter(name -> !others.contains(name)).forEach(rest::add);
        return rest;
    }

    private static TreeSet<String> names() {
        return new TreeSet<>(Names.ORDER);
    }
}
