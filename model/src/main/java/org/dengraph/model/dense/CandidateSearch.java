package org.dengraph.model.dense;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dengraph.model.dense.DensestK.Candidate;
import org.dengraph.model.dense.DensestK.Method;
import org.dengraph.model.dense.DensestK.Options;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Lists and runs the tasks of {@link DensestK}. All values of k share one peeling order and one set of eigenvectors. */
final class CandidateSearch {
    private static final int NEIGHBORHOODS = 16;
    private static final int RANK_TWO_SAMPLES = 32;

    /** Proposes sets of vertices. The one with the most edges becomes the task's candidate. */
    private interface Task {
        void propose(Runnable checkpoint, Consumer<int[]> candidates);
    }

    private final Graph graph;
    private final Options options;
    private final Progress progress;
    private final Peeling peeling;
    private final int[] degrees;
    private final @Nullable BitSet leftSide;
    private final Lanczos lanczos;
    private final @Nullable SwapSearch[] swapsOfWorker = new SwapSearch[Parallel.workers()];
    private @Nullable Spectrum spectrum;
    private @Nullable SpectralBound bound;

    CandidateSearch(Graph graph, Options options, Progress progress) {
        this.graph = graph;
        this.options = options;
        this.progress = progress;
        peeling = new Peeling(graph);
        degrees = IntStream.range(0, graph.vertexCount())
                .map(graph::degree)
                .sorted()
                .toArray();
        leftSide = graph.leftSide().orElse(null);
        lanczos = new Lanczos(graph, progress);
    }

    Candidate run(int wanted, int shard, int shards) {
        int k = Math.min(wanted, graph.vertexCount());
        if (k == 1 || k == graph.vertexCount() || graph.edgeCount() == 0) {
            long edges = k == 1 ? 0 : graph.edgeCount();
            return new Candidate(wanted, peeling.last(k), edges, 0, edges);
        }
        long enough = mostEdgesByCounting(k);
        boolean peels = options.method() == Method.BEST || options.method() == Method.PEELING;
        if (peels && Subgraph.of(graph, peeling.last(k)).edges() == enough) {
            return new Candidate(wanted, peeling.last(k), enough, 0, enough);
        }
        Candidate best = runTasks(tasks(k), k, enough, shard, shards);
        long mostEdges = enough;
        // Merging the shards takes the lowest of their bounds, so only one shard needs to compute the costly one.
        if (shard == 0 && best.edges() < enough) {
            if (bound == null) {
                bound = new SpectralBound(lanczos, spectrum(), Vertices.random(options.seed(), -2));
            }
            mostEdges = Math.min(enough, (long)
                    (bound.averageDegree(k, () -> progress.report("upper bound", 1, 1)) * k / 2));
        }
        return new Candidate(
                wanted, best.members(), best.edges(), best.task(), mostEdges, spectrum == null || spectrum.converged());
    }

    private long mostEdgesByCounting(int k) {
        long ends = Arrays.stream(degrees, degrees.length - k, degrees.length)
                .mapToLong(degree -> Math.min(degree, k - 1))
                .sum();
        long possible = leftSide == null ? Long.MAX_VALUE : (long) k * k / 4;
        return Math.min(possible, Math.min(ends / 2, peeling.mostEdges(k)));
    }

    private Candidate runTasks(List<Task> tasks, int k, long enough, int shard, int shards) {
        Candidate nothing = new Candidate(k, new int[0], -1, Integer.MAX_VALUE, enough);
        AtomicReference<Candidate> best = new AtomicReference<>(nothing);
        int count = (int) ((tasks.size() - shard + shards - 1L) / shards);
        AtomicInteger done = new AtomicInteger();
        String phase = "k = " + k;
        Runnable checkpoint = () -> progress.report(phase, done.get(), count);
        Parallel.forEach(swapsOfWorker.length, count, (worker, index) -> {
            int task = shard + index * shards;
            Candidate leader = requireNonNull(best.get());
            if (leader.edges() == enough && leader.task() < task) {
                return;
            }
            SwapSearch swaps = swapsOf(worker);
            Candidate[] found = {nothing};
            Consumer<int[]> keepBest = members -> {
                long edges = swaps.count(members);
                found[0] = edges > found[0].edges() ? new Candidate(k, members, edges, task, enough) : found[0];
            };
            tasks.get(task).propose(checkpoint, keepBest);
            if (options.method() == Method.BEST && found[0].edges() >= 0) {
                int[] start = found[0].members();
                found[0] = nothing;
                keepBest.accept(swaps.improve(start, k, enough, Vertices.random(options.seed(), task), checkpoint));
            }
            best.accumulateAndGet(found[0], BinaryOperator.minBy(Candidate.BEST_FIRST));
            done.incrementAndGet();
        });
        return requireNonNull(best.get());
    }

    private SwapSearch swapsOf(int worker) {
        SwapSearch swaps = swapsOfWorker[worker];
        if (swaps == null) {
            swaps = new SwapSearch(graph, peeling.last(graph.vertexCount()));
            swapsOfWorker[worker] = swaps;
        }
        return swaps;
    }

    private Spectrum spectrum() {
        if (spectrum == null) {
            // A bipartite graph has each singular value twice, with either sign.
            int count = leftSide == null ? options.rank() : 2 * options.rank();
            spectrum =
                    lanczos.leading(count, Vertices.random(options.seed(), -1)).nonZero();
        }
        return spectrum;
    }

    private List<Task> tasks(int k) {
        List<Task> tasks = new ArrayList<>();
        boolean all = options.method() == Method.BEST;
        if (all || options.method() == Method.PEELING) {
            tasks.add((checkpoint, candidates) -> candidates.accept(peeling.last(k)));
        }
        if (all || options.method() == Method.TPOWER) {
            tasks.add((checkpoint, candidates) -> candidates.accept(Relaxations.truncatedPower(graph, k, checkpoint)));
        }
        if (all || options.method() == Method.FRANK_WOLFE) {
            double largest = Math.abs(spectrum().values()[0]);
            tasks.add((checkpoint, candidates) ->
                    candidates.accept(Relaxations.frankWolfe(graph, k, largest, checkpoint)));
        }
        if (all || options.method() == Method.SPANNOGRAM) {
            Spectrum lowRank = (leftSide == null ? spectrum() : spectrum().positive()).first(options.rank());
            addSpannogram(tasks, lowRank, leftSide, k, options.samples());
            if (all && lowRank.rank() > 2) {
                addSpannogram(tasks, lowRank.first(2), leftSide, k, RANK_TWO_SAMPLES);
            }
            if (all && lowRank.positive().rank() < lowRank.rank()) {
                addSpannogram(tasks, lowRank.positive(), null, k, RANK_TWO_SAMPLES);
            }
        }
        if (all) {
            // The leading eigenvectors can miss a small dense group, but peeling removes its members late.
            for (int center : Vertices.spread(graph, peeling.last(graph.vertexCount()), NEIGHBORHOODS)) {
                tasks.add((checkpoint, candidates) -> candidates.accept(Vertices.neighborhood(graph, center, k)));
            }
        }
        return tasks;
    }

    private void addSpannogram(List<Task> tasks, Spectrum lowRank, @Nullable BitSet sides, int k, int samples) {
        int keep = options.keep() > 0
                ? Math.max(k, options.keep())
                : (int) Math.min(graph.vertexCount(), Math.max(100, 10L * k));
        Spannogram spannogram = new Spannogram(lowRank, sides, k, keep, samples, 31 * options.seed() + tasks.size());
        for (int i = 0; i < spannogram.parts(); i++) {
            int part = i;
            tasks.add((checkpoint, candidates) -> spannogram.forEach(part, checkpoint, candidates));
        }
    }
}
