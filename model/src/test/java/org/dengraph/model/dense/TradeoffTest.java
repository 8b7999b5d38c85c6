package org.dengraph.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dengraph.model.dense.Tradeoff.Options;
import org.dengraph.model.dense.Tradeoff.Result;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;

class TradeoffTest {
    private static List<Result> run(Graph graph, double beta, int count, int start) {
        return Tradeoff.sweep(graph, new Options(List.of(beta), count, start, 1), Progress.NONE)
                .get(0);
    }

    private static Graph weighted(int size, double probability, long seed) {
        Random random = Vertices.random(seed, 0);
        GraphBuilder builder = Graphs.builder(size).weighted(true);
        for (int link = 0; link < probability * size * size / 2; link++) {
            builder.add(
                    Graphs.name(random.nextInt(size)),
                    Graphs.name(random.nextInt(size)),
                    Math.exp(2 * random.nextGaussian()));
        }
        return builder.build();
    }

    private static void assertKkt(Graph graph, Result result, double scale, String description) {
        double[] x = new double[graph.vertexCount()];
        for (int i = 0; i < result.shares().length; i++) {
            x[result.subgraph().members()[i]] = result.shares()[i];
        }
        assertThat(result.converged()).as(description).isTrue();
        assertThat(Arrays.stream(result.shares()).min().orElseThrow())
                .as(description)
                .isPositive();
        assertThat(Arrays.stream(x).sum()).as(description).isCloseTo(1, within(1e-12));
        double[][] matrix = Graphs.matrix(graph);
        double worst = 0;
        for (int vertex = 0; vertex < x.length; vertex++) {
            double excess = Vectors.dot(matrix[vertex], x) + result.beta() * x[vertex] - result.objective();
            worst = Math.max(worst, x[vertex] > 0 ? Math.abs(excess) : excess);
        }
        assertThat(worst).as(description).isLessThan(2e-6 * Math.max(scale, Math.abs(result.beta())));
    }

    @Test
    void resultsSatisfyTheKktConditions() {
        for (int seed = 0; seed < 60; seed++) {
            double probability = 0.03 + 0.15 * (seed % 7);
            Graph graph = seed % 2 == 0
                    ? Graphs.random(20 + seed, probability, seed)
                    : weighted(20 + seed, probability, seed);
            Tradeoff.Range range = Tradeoff.usefulBetas(graph, Progress.NONE);
            List<Double> betas = List.of(
                    1.1 * range.lowest(),
                    range.lowest() / 2,
                    range.lowest() / 10,
                    -1.0,
                    0.0,
                    range.highest() / 2,
                    range.highest(),
                    -0.3);
            for (List<Result> results : Tradeoff.sweep(graph, new Options(betas, 1, -1, seed), Progress.NONE)) {
                double beta = results.get(0).beta();
                assertKkt(graph, results.get(0), range.highest(), "warm, seed " + seed + ", beta " + beta);
                assertKkt(
                        graph,
                        run(graph, beta, 1, -1).get(0),
                        range.highest(),
                        "cold, seed " + seed + ", beta " + beta);
            }
        }
    }

    @Test
    void outsideTheUsefulRangeResultsAreTrivial() {
        Graph graph = weighted(40, 0.3, 1);
        Tradeoff.Range range = Tradeoff.usefulBetas(graph, Progress.NONE);

        assertThat(-range.lowest()).isCloseTo(Spectrum.radius(Graphs.matrix(graph), 40), within(1e-6));
        assertThat(run(graph, 1.01 * range.lowest(), 1, -1).get(0).subgraph().size())
                .isEqualTo(40);
        assertThat(run(graph, 1.01 * range.highest(), 1, -1).get(0).subgraph().size())
                .isEqualTo(1);
    }

    @Test
    void betaBetweenZeroAndOneGivesACliqueWithItsKnownValue() {
        Result result = run(Graphs.random(100, 0.5, 4), 0.5, 1, -1).get(0);

        assertThat(result.subgraph().density()).isEqualTo(1);
        assertThat(result.objective()).isCloseTo(1 - 0.5 / result.subgraph().size(), within(1e-9));
    }

    @Test
    void equalCliquesComeOutOneByOneUntilNoEdgeIsLeft() {
        List<Result> results = run(Graphs.cliques(4, 6), 0, 9, -1);

        assertThat(results).extracting(result -> result.subgraph().edges()).containsExactly(15L, 15L, 15L, 15L);
        assertThat(results.stream()
                        .flatMapToInt(result -> Arrays.stream(result.subgraph().members())))
                .doesNotHaveDuplicates()
                .hasSize(24);
    }

    @Test
    void startLeadsToItsOwnGroupRatherThanTheBest() {
        Graph graph = Graphs.of(14, (a, b) -> b < 10 || a >= 10 || (a == 9 && b == 10));

        assertThat(run(graph, 0, 1, 12).get(0).subgraph().members()).containsExactly(10, 11, 12, 13);
        assertThat(run(graph, 0, 1, -1).get(0).subgraph().size()).isEqualTo(10);
    }

    @Test
    void heavyTriangleBeatsALightClique() {
        GraphBuilder builder = Graphs.builder(0)
                .weighted(true)
                .add("a", "b", 5)
                .add("b", "c", 5)
                .add("a", "c", 5);
        Graphs.forEachSubset(8, 2, pair -> builder.add("v" + pair[0], "v" + pair[1], 1));

        assertThat(run(builder.build(), 0, 1, -1).get(0).subgraph().members()).containsExactly(0, 1, 2);
        assertThat(run(builder.build().withoutWeights(), 0, 1, -1)
                        .get(0)
                        .subgraph()
                        .size())
                .isEqualTo(8);
    }

    @Test
    void resultIsTheSameOnAnyNumberOfCores() throws Exception {
        Graph graph = weighted(300, 0.1, 7);

        assertThat(Graphs.onCores(4, () -> run(graph, -20, 3, -1)))
                .usingRecursiveComparison()
                .isEqualTo(Graphs.onCores(1, () -> run(graph, -20, 3, -1)));
    }
}
