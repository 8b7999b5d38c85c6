package org.dengraph.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.dengraph.model.graph.Graph;
import org.junit.jupiter.api.Test;

class TransitionTest {
    private static final Set<Integer> EXAMPLE_EDGES = Set.of(12, 15, 16, 23, 24, 34, 46, 56);

    private static boolean inExample(int low, int high) {
        return EXAMPLE_EDGES.contains(10 * low + high + 11);
    }

    private static Dendrogram run(Graph graph) {
        return Transition.of(graph, Transition.DEFAULT_MAX_COMPONENT, Progress.NONE);
    }

    @Test
    void reproducesTheSixVertexExample() {
        Graph graph = Graphs.of(6, TransitionTest::inExample);

        assertThat(new PunishedSimilarity(graph, Vertices.all(6), Progress.NONE).compute()[0])
                .containsExactly(new double[] {0, .286, .190, .256, .488, .498}, within(0.0006));
        assertThat(run(graph).cut(0.75, 2))
                .extracting(Subgraph::members)
                .containsExactly(new int[] {0, 4, 5}, new int[] {1, 2, 3});
    }

    @Test
    void reachesTableThree() {
        HierarchyTest.assertReaches(Graphs.meanScores(Graphs::tableOne, TransitionTest::run), .9722, .9883, .9692);
    }

    @Test
    void longComponentDoesNotChangeItsNeighbour() {
        Graph withPath = Graphs.of(40, (a, b) -> b < 6 ? inExample(a, b) : a >= 6 && b - a == 1);

        assertThat(run(withPath).merges())
                .extracting(Dendrogram.Merge::similarity)
                .containsAll(run(Graphs.of(6, TransitionTest::inExample)).merges().stream()
                        .map(Dendrogram.Merge::similarity)
                        .toList());
    }

    @Test
    void cliquesStayWhole() {
        assertThat(run(Graphs.cliques(3, 4)).cut(1, 2))
                .extracting(Subgraph::size)
                .containsExactly(4, 4, 4);
    }

    @Test
    void limitIsOnComponentsNotOnTheGraph() {
        assertThat(Transition.of(Graphs.cliques(30, 10), 10, Progress.NONE).cut(1, 2))
                .hasSize(30);
        assertThatThrownBy(() -> Transition.of(Graphs.cliques(2, 11), 10, Progress.NONE))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("at most 10 vertices, and this graph has one of 11");
    }

    @Test
    void longPathIsRefusedThoughItIsSmallEnough() {
        assertThatThrownBy(() -> run(Graphs.of(1500, (a, b) -> b - a == 1))).hasMessageContaining("diameter of 1,499");
    }

    @Test
    void resultIsTheSameOnAnyNumberOfCores() throws Exception {
        Graph graph = Graphs.random(301, 0.03, 2);

        assertThat(Graphs.onCores(4, () -> run(graph).merges()))
                .isEqualTo(Graphs.onCores(1, () -> run(graph).merges()));
    }
}
