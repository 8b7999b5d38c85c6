package org.dengraph.benchmarks;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeIntArray;
import org.dengraph.model.community.Community;

/** Steps of 100 changed relations in a giant community of 1M, beside recomputing with a union-find and with Leiden. */
public final class EngineBenchmark {
    private static final int RELATIONS = 1_000_000;

    private EngineBenchmark() {}

    public static void main(String[] args) {
        Relations relations = new Relations(Relations.Shape.POWER_LAW, RELATIONS);
        EngineRun engine = new EngineRun(relations);
        engine.run(10_000);
        EngineRun.Cost cost = engine.run(10_000);
        System.out.printf(
                "engine: %.0f us per step; %.1f actors change role or community%n",
                1e6 * cost.secondsPerStep(), cost.membershipsPerStep());

        Timed<UnionFindClustering> scratch =
                Timed.median(51, () -> new UnionFindClustering(relations.names.length, relations.pairs, EngineRun.ETA));
        Set<Set<String>> ours = engine.communities.all().stream()
                .map(Community::members)
                .<Set<String>>map(HashSet::new)
                .collect(Collectors.toSet());
        if (!ours.equals(scratch.result().communities(relations.names))) {
            throw new IllegalStateException("the engine and the union-find disagree");
        }
        System.out.printf(
                "union-find over numbered actors: %.1f ms, %,.0fx%n",
                1e3 * scratch.seconds(), scratch.seconds() / cost.secondsPerStep());

        int[] before = leiden(relations.names.length, relations.pairs, new Clustering(relations.names.length))
                .result();
        engine.run(1);
        Clustering singletons = new Clustering(relations.names.length);
        for (Clustering start : List.of(singletons, new Clustering(before))) {
            Timed<int[]> after = leiden(relations.names.length, relations.pairs, start);
            System.out.printf(
                    "Leiden %s: %.2f s, %,.0fx; %,d actors change id%n",
                    start == singletons ? "from scratch" : "from its last result",
                    after.seconds(),
                    after.seconds() / cost.secondsPerStep(),
                    moved(before, after.result()));
        }
    }

    /** Modularity, two iterations, always the same seed. Building the network is not timed. */
    static Timed<int[]> leiden(int actors, long[] pairs, Clustering start) {
        LargeIntArray[] edges = {
            new LargeIntArray(Arrays.stream(pairs).mapToInt(Relations::low).toArray()),
            new LargeIntArray(Arrays.stream(pairs).mapToInt(Relations::high).toArray())
        };
        Network network = new Network(actors, true, edges, false, false);
        LeidenAlgorithm leiden = new LeidenAlgorithm(0.5 / network.getTotalEdgeWeight(), 2, 0.01, new Random(1));
        return Timed.once(() -> {
            leiden.improveClustering(network, start);
            return start.getClusters();
        });
    }

    /** Leiden has no lasting ids, so its clusters are matched as ours are: the largest overlap first. */
    static int moved(int[] before, int[] after) {
        Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
        for (int actor = 0; actor < before.length; actor++) {
            shared.addTo((long) before[actor] << 32 | after[actor], 1);
        }
        IntOpenHashSet oldMatched = new IntOpenHashSet();
        IntOpenHashSet newMatched = new IntOpenHashSet();
        int moved = before.length;
        long[] pairs = shared.keySet().toLongArray();
        LongArrays.quickSort(pairs, (left, right) -> shared.get(right) - shared.get(left));
        for (long pair : pairs) {
            if (!oldMatched.contains(Relations.low(pair)) && newMatched.add(Relations.high(pair))) {
                oldMatched.add(Relations.low(pair));
                moved -= shared.get(pair);
            }
        }
        return moved;
    }
}
