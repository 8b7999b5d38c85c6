package org.dengraph.model.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;

/**
 * "Tradeoffs between density and size in extracting dense subgraphs: a unified framework": local maxima of
 * x'(A + beta I)x on the simplex, with A the weighted adjacency matrix. A higher beta gives a smaller, denser subgraph.
 *
 * <p>A step costs the degrees of the current subgraph. A search without a start takes the best of one random point and
 * the neighbourhoods of a few heavy vertices; among equals the earlier start wins.
 */
public final class Tradeoff {
    private static final int NEIGHBORHOOD_STARTS = 7;

    /**
     * @param betas each one starts from the results of the one before
     * @param count how many disjoint subgraphs to find for each beta, each in the graph that the earlier ones leave
     * @param startVertex where the first search starts, or -1 for anywhere
     */
    public record Options(List<Double> betas, int count, int startVertex, long seed) {
        public Options {
            betas = List.copyOf(betas);
            if (count < 1 || !betas.stream().allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("the count must be at least 1 and each beta a finite number");
            }
        }
    }

    /**
     * @param shares the members' parts of x, in their order
     * @param converged whether the KKT conditions were met within the bound on iterations
     */
    public record Result(double beta, Subgraph subgraph, double[] shares, double objective, boolean converged) {}

    /**
     * Below the lowest beta the result is the whole graph, and above the highest a single vertex.
     *
     * @param converged false if the largest eigenvalue did not converge, so that the true lowest beta is a little lower
     */
    public record Range(double lowest, double highest, boolean converged) {
        public Range(double lowest, double highest) {
            this(lowest, highest, true);
        }
    }

    private final Graph graph;
    private final Options options;
    private final Progress progress;
    private final double maxWeight;
    private final BitSet removed = new BitSet();
    private long searches;

    private Tradeoff(Graph graph, Options options, Progress progress) {
        this.graph = graph;
        this.options = options;
        this.progress = progress;
        this.maxWeight = maxWeight(graph);
    }

    /** The range in which beta changes the result: from minus the largest eigenvalue to the largest weight. */
    public static Range usefulBetas(Graph graph, Progress progress) {
        if (graph.edgeCount() == 0) {
            return new Range(0, 0);
        }
        Spectrum spectrum = new Lanczos(graph, progress).leading(1, Vertices.random(0, 0));
        return new Range(-Math.abs(spectrum.values()[0]), maxWeight(graph), spectrum.converged());
    }

    /** Gives each beta's subgraphs, highest objective first. There are fewer than asked for if no edge is left. */
    public static List<List<Result>> sweep(Graph graph, Options options, Progress progress) {
        Tradeoff tradeoff = new Tradeoff(graph, options, progress);
        List<List<Result>> results = new ArrayList<>();
        List<Result> last = List.of();
        for (double beta : options.betas()) {
            last = tradeoff.disjoint(beta, last);
            results.add(last.stream()
                    .sorted(Comparator.comparingDouble(result -> -result.objective()))
                    .toList());
        }
        return results;
    }

    /** About the most heap that a run takes beside the graph. */
    public static long estimateBytes(Graph graph) {
        return 8L
                * graph.vertexCount()
                * Math.max(Lanczos.vectorsHeld(1), 12 + 6 * Math.min(Parallel.workers(), NEIGHBORHOOD_STARTS + 1));
    }

    private static double maxWeight(Graph graph) {
        return IntStream.range(0, 2 * graph.edgeCount())
                .mapToDouble(graph::weight)
                .max()
                .orElse(0);
    }

    private List<Result> disjoint(double beta, List<Result> previous) {
        removed.clear();
        List<Result> found = new ArrayList<>();
        double[] remaining = new double[graph.vertexCount()];
        Arrays.fill(remaining, 1);
        for (int index = 0; index < options.count(); index++) {
            double[] strengthOf = new double[remaining.length];
            Arrays.setAll(strengthOf, vertex -> remaining[vertex] * Vectors.rowTimes(graph, vertex, remaining));
            if (Arrays.stream(strengthOf).noneMatch(strength -> strength > 0)) {
                break;
            }
            Random random = Vertices.random(options.seed(), searches++);
            Result result;
            if (index < previous.size()
                    && Arrays.stream(previous.get(index).subgraph().members())
                            .anyMatch(vertex -> strengthOf[vertex] > 0)) {
                result = ascend(beta, warmStart(previous.get(index), random));
            } else if (index == 0 && options.startVertex() >= 0) {
                result = ascend(beta, neighborhood(options.startVertex(), random));
            } else {
                result = bestOfSeveral(beta, strengthOf, random.nextLong());
            }
            found.add(result);
            for (int member : result.subgraph().members()) {
                removed.set(member);
                remaining[member] = 0;
            }
        }
        return found;
    }

    private Result bestOfSeveral(double beta, double[] strengthOf, long seed) {
        int linked =
                (int) Arrays.stream(strengthOf).filter(strength -> strength > 0).count();
        int[] centers =
                Vertices.spread(graph, Vertices.ranked(strengthOf, Math.min(linked, 10_000)), NEIGHBORHOOD_STARTS);
        Result[] results = new Result[centers.length + 1];
        Parallel.forEach(results.length, start -> {
            Random random = Vertices.random(seed, start);
            results[start] = ascend(
                    beta,
                    start == 0
                            ? Arrays.stream(strengthOf)
                                    .map(strength -> strength > 0 ? 1 - random.nextDouble() : 0)
                                    .toArray()
                            : neighborhood(centers[start - 1], random));
        });
        Result best = results[0];
        for (Result result : results) {
            best = result.objective() > best.objective() + SimplexAscent.TOLERANCE * maxWeight ? result : best;
        }
        return best;
    }

    /** A start on a vertex and its neighbours. Half of the weight lies on the vertex, so that the search stays near it. */
    private double[] neighborhood(int center, Random random) {
        double[] start = new double[graph.vertexCount()];
        start[center] = Math.max(1, graph.degree(center));
        for (int entry = graph.start(center); entry < graph.end(center); entry++) {
            start[graph.neighbor(entry)] = removed.get(graph.neighbor(entry)) ? 0 : jitter(random);
        }
        return start;
    }

    private double[] warmStart(Result previous, Random random) {
        double[] start = new double[graph.vertexCount()];
        int[] members = previous.subgraph().members();
        for (int i = 0; i < members.length; i++) {
            start[members[i]] = removed.get(members[i]) ? 0 : previous.shares()[i] * jitter(random);
        }
        return start;
    }

    /** A factor slightly above 1. Symmetric vertices with exactly equal shares would hold the search on a saddle point. */
    private static double jitter(Random random) {
        return 1 + 0.01 * random.nextDouble();
    }

    private Result ascend(double beta, double[] start) {
        long total = (long) options.betas().size() * options.count();
        return new SimplexAscent(
                        graph, removed, beta, maxWeight, start, () -> progress.report("subgraphs", searches - 1, total))
                .run();
    }
}
