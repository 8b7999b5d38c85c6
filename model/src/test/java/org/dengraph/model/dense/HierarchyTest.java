package org.dengraph.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchyTest {
    private static Dendrogram plain(Graph graph) {
        return Hierarchy.of(graph, 1, Progress.NONE);
    }

    private static Dendrogram bipartite(Graph graph) {
        return Hierarchy.ofBipartite(graph, graph.leftSide().orElseThrow(), 1, Progress.NONE);
    }

    static void assertReaches(double[] scores, double... papers) {
        for (int i = 0; i < papers.length; i++) {
            assertThat(scores[i])
                    .as("group %d of %s", i + 1, Arrays.toString(scores))
                    .isGreaterThanOrEqualTo(papers[i] - 0.01);
        }
    }

    @Test
    void reachesTableTwoOnUndirectedGraphs() {
        assertReaches(Graphs.meanScores(Graphs::tableOne, HierarchyTest::plain), .9844, .9882, .9694);
    }

    @Test
    void reachesTableTwoOnBipartiteGraphs() {
        assertReaches(
                Graphs.meanScores(Graphs::tableOneBipartite, HierarchyTest::bipartite), .9720, .9310, .9755, .9730);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void treeOfAllPairsIsThatOfATauThatLeavesNoneOut(long seed) throws Exception {
        Random random = new Random(seed);
        // Most vertices hang on one or two of a few hubs, so many have equal neighbours and many cosines are equal.
        Graph hubs = Graphs.of(900, (a, b) -> random.nextInt(Math.min(a, b) < 6 ? 4 : 3000) == 0);
        for (Graph graph : List.of(hubs, Graphs.random(seed == 1 ? 1600 : 200, 0.06, seed))) {
            assertThat(Graphs.onCores((int) seed, () -> Hierarchy.of(graph, Hierarchy.ALL_PAIRS, Progress.NONE))
                            .merges())
                    .isEqualTo(Hierarchy.of(graph, 10_000, Progress.NONE).merges());
        }
        Graph twoSides = Graphs.tableOneBipartite(seed).graph();
        BitSet left = twoSides.leftSide().orElseThrow();
        assertThat(Hierarchy.ofBipartite(twoSides, left, Hierarchy.ALL_PAIRS, Progress.NONE)
                        .merges())
                .isEqualTo(Hierarchy.ofBipartite(twoSides, left, 10_000, Progress.NONE)
                        .merges());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5000, 700_000, 5_000_000})
    void selectsTheCosinesThatTheWholeProductRanksHighest(int count) {
        Graph graph = Graphs.random(1600, 0.04, 3);
        List<Float> all = new ArrayList<>();
        for (int row = 0; row < graph.vertexCount(); row++) {
            int[] sharedWith = new int[graph.vertexCount()];
            for (int entry = graph.start(row); entry < graph.end(row); entry++) {
                int middle = graph.neighbor(entry);
                IntStream.range(graph.start(middle), graph.end(middle)).forEach(at -> sharedWith[graph.neighbor(at)]++);
            }
            for (int other = 0; other < row; other++) {
                if (sharedWith[other] > 0) {
                    all.add((float) (Math.pow(sharedWith[other], 2) / (graph.degree(row) * graph.degree(other))));
                }
            }
        }
        all.sort(Comparator.reverseOrder());

        Pairs pairs = new Cosines(graph).highest(count, row -> true, Progress.NONE);
        pairs.sortHighestFirst();

        assertThat(IntStream.range(0, pairs.size())
                        .mapToObj(pairs::score)
                        .toList()
                        .equals(all.subList(0, Math.min(count, all.size()))))
                .isTrue();
    }

    @Test
    void everyNodeKnowsTheEdgesAmongItsLeaves() {
        Graph graph = Graphs.random(200, 0.02, 5);
        List<int[]> leavesOf = new ArrayList<>(
                IntStream.range(0, 200).mapToObj(vertex -> new int[] {vertex}).toList());
        for (Dendrogram.Merge merge : Hierarchy.of(graph, 0.5, Progress.NONE).merges()) {
            leavesOf.add(IntStream.concat(
                            Arrays.stream(leavesOf.get(merge.left())), Arrays.stream(leavesOf.get(merge.right())))
                    .toArray());
            Subgraph expected = Subgraph.of(graph, leavesOf.get(merge.node()));
            assertThat(merge.edges()).isEqualTo(expected.edges());
            assertThat(merge.density()).isEqualTo(expected.density());
        }
        assertThat(leavesOf).hasSizeGreaterThan(300);
    }

    @Test
    void subgraphAtExactlyTheThresholdIsKept() {
        Dendrogram fiveCycle = plain(Graphs.of(5, (a, b) -> b - a == 1 || b - a == 4));

        assertThat(fiveCycle.cut(0.5, 5)).hasSize(1);
        assertThat(fiveCycle.cut(0.51, 5)).isEmpty();
    }

    @Test
    void bicliquesHaveDensityOne() {
        Graph graph = Graphs.of(21, (a, b) -> a / 7 == b / 7 && a % 7 < 3 && b % 7 >= 3);

        assertThat(bipartite(graph).cut(1, 2))
                .extracting(Subgraph::size, Subgraph::leftSize)
                .hasSize(3)
                .containsOnly(tuple(7, 3));
    }

    @Test
    void treeAsDeepAsTheGraphIsLargeNeedsNoStack() {
        int size = 200_000;
        GraphBuilder strip = Graphs.builder(size);
        for (int vertex = 2; vertex < size; vertex++) {
            strip.add(Graphs.name(vertex), Graphs.name(vertex - 1), 1)
                    .add(Graphs.name(vertex), Graphs.name(vertex - 2), 1);
        }

        assertThat(plain(strip.build()).cut(1e-6, 2)).extracting(Subgraph::size).containsExactly(size);
    }

    @Test
    void hubWithManyLeavesDoesNotCostTheirSquare() {
        GraphBuilder star = Graphs.builder(0);
        IntStream.range(1, 300_000).forEach(leaf -> star.add(Graphs.name(0), Graphs.name(leaf), 1));
        long[] lastBlock = {0};

        Hierarchy.of(star.build(), 1, (phase, done, total) -> lastBlock[0] = Math.max(lastBlock[0], done));

        assertThat(lastBlock[0]).isLessThan(3000);
    }

    @Test
    void graphsWithoutEdgesHaveNoSubgraphs() {
        assertThat(plain(Graphs.builder(0).build()).cut(0.1, 1)).isEmpty();
        assertThat(bipartite(Graphs.builder(4).build()).cut(0.1, 1)).isEmpty();
    }

    @Test
    void tiesFallAlikeOnAnyNumberOfCores() throws Exception {
        Graph graph = Graphs.random(2500, 0.025, 1);

        assertThat(Graphs.onCores(5, () -> plain(graph).merges()))
                .isEqualTo(Graphs.onCores(1, () -> plain(graph).merges()));
    }

    @Test
    void progressCancels() {
        assertThatThrownBy(() -> Hierarchy.of(Graphs.cliques(2, 5), 1, (phase, done, total) -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }
}
