package org.dengraph.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dengraph.model.dense.DensestK.Method;
import org.dengraph.model.dense.DensestK.Options;
import org.dengraph.model.dense.DensestK.Result;
import org.dengraph.model.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DensestKTest {
    private static Result find(Graph graph, int k, Method method) {
        return DensestK.find(graph, new Options(List.of(k), method, 2, 64, 0, 1), Progress.NONE)
                .get(0);
    }

    /** Random, bipartite, disconnected with equal parts, and regular graphs in turn. */
    private static Graph small(int seed) {
        Random random = Vertices.random(seed, 0);
        double probability = 0.1 + 0.8 * random.nextDouble();
        int steps = random.nextInt(1 << 7);
        return switch (seed % 4) {
            case 0 -> Graphs.random(12, probability, seed);
            case 1 -> Graphs.of(12, (a, b) -> a < 5 && b >= 5 && random.nextDouble() < probability);
            case 2 -> Graphs.of(12, (a, b) -> a / 4 == b / 4 && (steps >> (a % 4 + b % 4) & 1) != 0);
            default -> Graphs.of(12, (a, b) -> (steps >> Math.min(b - a, 12 - b + a) & 1) != 0);
        };
    }

    @Test
    void defaultIsOptimalAndNoBoundIsBelowTheOptimumOnSmallGraphs() {
        for (int seed = 0; seed < 120; seed++) {
            Graph graph = small(seed);
            int k = 2 + seed / 4 % 10;
            long optimum = Graphs.mostEdgesByBruteForce(graph, k);
            assertThat(DensestK.find(graph, Options.of(List.of(k), seed), Progress.NONE)
                            .get(0)
                            .subgraph()
                            .edges())
                    .as("seed %d", seed)
                    .isEqualTo(optimum);
            for (Method method : Method.values()) {
                // One sample among k vertices is the search that Lemma 3 could least rely on.
                Result result = DensestK.find(
                                graph, new Options(List.of(k), method, 1 + seed % 5, 1, k, seed), Progress.NONE)
                        .get(0);
                assertThat(Arrays.stream(result.subgraph().members()).distinct())
                        .hasSize(k);
                assertThat(result.upperBound())
                        .as("seed %d, %s", seed, method)
                        .isGreaterThanOrEqualTo(2.0 * optimum / k);
            }
        }
    }

    @Test
    void spectralBoundHoldsOnItsOwnEvenWithWrongEigenvectors() {
        for (int seed = 0; seed < 120; seed++) {
            Graph graph = small(seed);
            int k = 2 + seed / 4 % 10;
            Lanczos lanczos = new Lanczos(graph, Progress.NONE);
            Graph source = seed % 3 == 0 ? small(seed + 4) : graph;
            Spectrum spectrum = new Lanczos(source, Progress.NONE).leading(1 + seed % 7, new Random(seed));

            assertThat(new SpectralBound(lanczos, spectrum, new Random(seed + 1)).averageDegree(k, () -> {}))
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(2.0 * Graphs.mostEdgesByBruteForce(graph, k) / k);
        }
    }

    @Test
    void spectralBoundIsCloseWhereOneGroupStandsOut() {
        Random random = new Random(1);
        Graph graph = Graphs.of(1500, (a, b) -> random.nextDouble() < (b < 200 ? 0.5 : 0.003));

        Result result = find(graph, 100, Method.BEST);

        assertThat(result.upperBound())
                .isBetween(
                        result.subgraph().averageDegree(),
                        1.2 * result.subgraph().averageDegree());
    }

    @Test
    void recoversAPlantedCliqueOfThreeRootN() {
        int k = (int) Math.round(3 * Math.sqrt(2000));
        Random random = new Random(1);
        int[] clique = random.ints(0, 2000).distinct().limit(k).sorted().toArray();
        Graph graph = Graphs.of(
                2000,
                (a, b) -> random.nextBoolean()
                        || (Arrays.binarySearch(clique, a) >= 0 && Arrays.binarySearch(clique, b) >= 0));

        Result result =
                DensestK.find(graph, Options.of(List.of(k), 1), Progress.NONE).get(0);

        assertThat(result.subgraph().members()).isEqualTo(clique);
        assertThat(result.upperBound()).isEqualTo(k - 1);
        assertThat(find(graph, k, Method.SPANNOGRAM).subgraph().members()).isEqualTo(clique);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodFindsAnObviousClique(Method method) {
        Random random = new Random(2);
        Graph graph = Graphs.of(300, (a, b) -> a >= 280 || random.nextDouble() < 0.02);

        assertThat(find(graph, 20, method).subgraph().members())
                .isEqualTo(IntStream.range(280, 300).toArray());
    }

    @Test
    void trivialSizesAndGraphsHaveAnswers() {
        assertThat(DensestK.find(Graphs.builder(0).build(), Options.of(List.of(3), 1), Progress.NONE))
                .isEmpty();
        assertThat(find(Graphs.builder(5).build(), 3, Method.SPANNOGRAM).upperBound())
                .isZero();
        assertThat(find(Graphs.cliques(2, 3), 1, Method.BEST).subgraph().size()).isEqualTo(1);
        Result whole = find(Graphs.cliques(2, 3), 50, Method.BEST);
        assertThat(whole.subgraph().size()).isEqualTo(6);
        assertThat(whole.upperBound()).isEqualTo(2);
    }

    @Test
    void peelingTakesAVertexOfLowestDegreeEachTime() {
        Graph graph = Graphs.random(80, 0.1, 3);
        int[] order = new Peeling(graph).last(80);
        long[] edgesOfLast = IntStream.rangeClosed(0, 80)
                .mapToLong(
                        size -> Subgraph.of(graph, Arrays.copyOf(order, size)).edges())
                .toArray();
        for (int size = 1; size <= 80; size++) {
            int[] left = Arrays.copyOf(order, size);
            for (int vertex : left) {
                assertThat(Subgraph.of(
                                        graph,
                                        Arrays.stream(left)
                                                .filter(other -> other != vertex)
                                                .toArray())
                                .edges())
                        .isLessThanOrEqualTo(edgesOfLast[size - 1]);
            }
        }
    }

    @Test
    void shardsAndCoresChangeNothing() throws Exception {
        Graph graph = Graphs.random(150, 0.1, 8);
        for (Options options :
                List.of(Options.of(List.of(4, 12, 40), 3), new Options(List.of(8), Method.SPANNOGRAM, 2, 0, 30, 3))) {
            List<Result> single = Graphs.onCores(1, () -> DensestK.find(graph, options, Progress.NONE));
            assertThat(Graphs.onCores(4, () -> DensestK.find(graph, options, Progress.NONE)))
                    .usingRecursiveComparison()
                    .isEqualTo(single);
            for (int shards : new int[] {2, 7, 150}) {
                List<List<DensestK.Candidate>> results = IntStream.range(0, shards)
                        .mapToObj(shard ->
                                DensestK.searchShard(graph, options, shards - 1 - shard, shards, Progress.NONE))
                        .toList();
                assertThat(DensestK.merge(graph, options, results, Progress.NONE))
                        .usingRecursiveComparison()
                        .isEqualTo(single);
            }
        }
    }

    @Test
    void longSearchCanBeCancelledAndAnEndlessOneIsRefused() {
        Graph graph = Graphs.random(400, 0.1, 1);
        Progress cancelling = (phase, done, total) -> {
            if (phase.startsWith("k")) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(
                        () -> DensestK.find(graph, new Options(List.of(40), Method.SPANNOGRAM, 4, 0, 0, 1), cancelling))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(
                        () -> DensestK.find(graph, new Options(List.of(40), Method.SPANNOGRAM, 9, 0, 0, 1), cancelling))
                .isInstanceOf(TooLargeException.class);
    }
}
