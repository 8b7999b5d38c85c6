package org.dengraph.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.dense.DensestK;
import org.dengraph.model.dense.DensestK.Method;
import org.dengraph.model.dense.DensestK.Options;
import org.dengraph.model.dense.DensestK.Result;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;

/** Times the default {@code dks} for one k at a time, compares it with each method alone, and grows the graph tenfold. */
public final class DksBenchmark {
    private static final List<Integer> SIZES = List.of(20, 50, 100, 200, 300, 500);
    private static final List<Method> ALONE =
            List.of(Method.SPANNOGRAM, Method.PEELING, Method.TPOWER, Method.FRANK_WOLFE);
    private static final int RUNS = 3;
    private static final int SMALL_EDGES = 200_000;
    private static final int EDGES_PER_VERTEX = 10;
    private static final int GROUP = 100;

    private DksBenchmark() {}

    public static void main(String[] args) {
        for (String name : List.of("facebook_combined.txt.gz", "email-Enron.txt.gz", "ca-AstroPh.txt.gz")) {
            PublicFiles.graph(name).ifPresent(graph -> compare(name, graph));
        }
        Graph small = generate(SMALL_EDGES);
        Graph large = generate(10 * SMALL_EDGES);
        for (int k : List.of(20, 100, 500)) {
            double smallSeconds = timeDefault(small, k).seconds();
            double largeSeconds = timeDefault(large, k).seconds();
            System.out.printf(
                    "generated, k = %d: %,d edges %.2f s, %,d edges %.2f s, %.1fx%n",
                    k, small.edgeCount(), smallSeconds, large.edgeCount(), largeSeconds, largeSeconds / smallSeconds);
        }
    }

    private static void compare(String name, Graph graph) {
        List<List<Result>> alone = ALONE.stream()
                .map(method -> DensestK.find(
                        graph, new Options(SIZES, method, 2, DensestK.DEFAULT_SAMPLES, 0, 1), Progress.NONE))
                .toList();
        for (int k : SIZES) {
            Timed<Result> best = timeDefault(graph, k);
            System.out.printf(
                    "%s, k = %d: %.2f s, %d edges, %.0f%% of the bound; %s alone %s%n",
                    name,
                    k,
                    best.seconds(),
                    best.result().subgraph().edges(),
                    100
                            * best.result().subgraph().averageDegree()
                            / best.result().upperBound(),
                    ALONE,
                    alone.stream()
                            .map(results ->
                                    results.get(SIZES.indexOf(k)).subgraph().edges())
                            .toList());
        }
    }

    private static Timed<Result> timeDefault(Graph graph, int k) {
        return Timed.median(
                RUNS,
                () -> DensestK.find(graph, Options.of(List.of(k), 1), Progress.NONE)
                        .get(0));
    }

    /** Degrees follow a power law with exponent 2.5, and half of the edges stay within groups of 100 vertices. */
    private static Graph generate(int edges) {
        SplittableRandom random = new SplittableRandom(1);
        int vertices = edges / EDGES_PER_VERTEX;
        int groups = vertices / GROUP;
        GraphBuilder builder = new GraphBuilder().directed(false).weighted(false);
        for (int edge = 0; edge < edges; edge++) {
            int source = (int) (vertices * Math.pow(random.nextDouble(), 3));
            int target = random.nextBoolean()
                    ? source % groups + groups * random.nextInt(GROUP)
                    : (int) (vertices * Math.pow(random.nextDouble(), 3));
            builder.add("v" + source, "v" + target, 1);
        }
        return builder.build();
    }
}
