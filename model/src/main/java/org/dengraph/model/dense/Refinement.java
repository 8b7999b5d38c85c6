package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.dengraph.model.graph.Graph;

/**
 * The last stage of {@link DensestK}'s default search. A large dense set is often a choice among several groups, which
 * swaps do not change. So whole neighbourhoods are put in or taken out, swaps repair the set, and a gain is kept.
 */
final class Refinement {
    private static final int CENTERS = 64;
    private static final int TRIALS_PER_ROUND = 6;
    private static final int ROUNDS_WITHOUT_GAIN = 8;
    private static final int MAX_ROUNDS = 20;

    private final Graph graph;
    private final long seed;
    private final Progress progress;
    private final int[] centers;
    private final SwapSearch[] swapsOfWorker = new SwapSearch[Math.min(Parallel.workers(), TRIALS_PER_ROUND)];

    Refinement(Graph graph, long seed, Progress progress) {
        this.graph = graph;
        this.seed = seed;
        this.progress = progress;
        int[] order = new Peeling(graph).last(graph.vertexCount());
        centers = Vertices.spread(graph, order, CENTERS);
        Arrays.setAll(swapsOfWorker, worker -> new SwapSearch(graph, order));
    }

    int[] refine(int[] members, long enough) {
        int[] best = members;
        long bestEdges = swapsOfWorker[0].count(best);
        String phase = "refining k = " + members.length;
        for (int round = 0, idle = 0; round < MAX_ROUNDS && idle < ROUNDS_WITHOUT_GAIN && bestEdges < enough; round++) {
            int[] current = best;
            int done = round;
            int[][] found = new int[TRIALS_PER_ROUND][];
            Parallel.forEach(swapsOfWorker.length, found.length, (worker, trial) -> {
                Random random = Vertices.random(~seed, (long) done * TRIALS_PER_ROUND + trial);
                found[trial] = swapsOfWorker[worker].improve(
                        disturb(current, trial % 3, random),
                        current.length,
                        enough,
                        random,
                        () -> progress.report(phase, done, MAX_ROUNDS));
            });
            idle++;
            for (int[] candidate : found) {
                long edges = swapsOfWorker[0].count(candidate);
                if (edges > bestEdges) {
                    best = candidate;
                    bestEdges = edges;
                    idle = 0;
                }
            }
        }
        return best;
    }

    private int[] disturb(int[] members, int kind, Random random) {
        BitSet set = new BitSet();
        for (int member : members) {
            set.set(member, kind != 2 || random.nextInt(3) == 0);
        }
        // Kind 0 adds four neighbourhoods. Kind 1 removes those of up to three members. Kind 2 keeps a third of the
        // members and adds one neighbourhood.
        for (int groups = kind == 0 ? 4 : kind == 1 ? 1 + random.nextInt(3) : 1; groups > 0; groups--) {
            int[] pool = kind == 1 ? members : centers;
            for (int vertex : Vertices.neighborhood(graph, pool[random.nextInt(pool.length)], members.length)) {
                set.set(vertex, kind != 1);
            }
        }
        return set.stream().toArray();
    }
}
