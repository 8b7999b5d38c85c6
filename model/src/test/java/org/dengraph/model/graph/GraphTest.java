package org.dengraph.model.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dengraph.model.Epsilon;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static List<String> entries(Graph graph) {
        List<String> entries = new ArrayList<>();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            for (int entry = graph.start(vertex); entry < graph.end(vertex); entry++) {
                entries.add(graph.name(vertex) + (graph.isArc(entry) ? ">" : "<") + graph.name(graph.neighbor(entry))
                        + " " + graph.weight(entry));
            }
        }
        return entries;
    }

    @Test
    void repeatsAddUpAndLoopsAreIgnored() {
        Graph graph = new GraphBuilder()
                .add("b", "a", 1)
                .add("a", "b", 2)
                .add("a", "b", 4)
                .add("c", "a", 1)
                .add("z", "z", 1)
                .build();

        assertThat(entries(graph)).containsExactly("a>b 7.0", "a<c 1.0", "b>a 7.0", "c>a 1.0");
        assertThat(graph.edgeCount()).isEqualTo(2);
        assertThat(graph.vertex("z")).isEqualTo(-1);
    }

    @Test
    void orderOfInsertionShowsInNoBit() {
        Random random = new Random(1);
        List<Consumer<GraphBuilder>> links = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            String source = "v" + random.nextInt(8);
            String target = "v" + random.nextInt(8);
            double weight = Math.exp(10 * random.nextDouble());
            links.add(builder -> builder.add(source, target, weight));
        }
        GraphBuilder first = new GraphBuilder();
        links.forEach(link -> link.accept(first));
        Collections.shuffle(links, random);
        GraphBuilder second = new GraphBuilder();
        links.forEach(link -> link.accept(second));

        assertThat(entries(second.build())).isEqualTo(entries(first.build()));
    }

    @Test
    void verticesAreInCodePointOrder() {
        Graph graph = new GraphBuilder()
                .add("\uD83D\uDE00", "\uFF21", 1)
                .addVertex("9")
                .addVertex("10")
                .build();

        assertThat(List.of(graph.name(0), graph.name(1), graph.name(2))).containsExactly("10", "9", "\uFF21");
        assertThat(graph.vertex("\uD83D\uDE00")).isEqualTo(3);
    }

    @Test
    void closeRelationsNeedEnoughEachWay() {
        GraphBuilder builder = new GraphBuilder()
                .add("a", "b", 3)
                .add("b", "a", 4)
                .add("a", "c", 9)
                .add("c", "a", 2)
                .add("d", "c", 1);
        Graph graph = builder.build();

        assertThat(entries(graph.closeRelations(Epsilon.parse("1/3")))).containsExactly("a>b 7.0", "b>a 7.0");
        assertThat(graph.closeRelations(Epsilon.parse("1/3")).vertexCount()).isEqualTo(2);
        assertThat(entries(graph.closeRelations(Epsilon.parse("1")))).isEqualTo(entries(graph));
        assertThat(entries(builder.directed(false).build().closeRelations(Epsilon.parse("1/8"))))
                .containsExactly("a>c 11.0", "c>a 11.0");
    }

    @Test
    void sidesAreFoundUnlessACycleIsOdd() {
        GraphBuilder path = new GraphBuilder().add("a", "b", 1).add("c", "b", 1).add("e", "d", 1);

        assertThat(path.build().leftSide().orElseThrow().stream()).containsExactly(0, 2, 4);
        assertThat(path.add("a", "c", 1).build().leftSide()).isEmpty();
    }

    @Test
    void declaredSidesMustHold() {
        GraphBuilder builder = new GraphBuilder().addLeftVertex("b").add("a", "b", 1);

        assertThat(builder.build().leftSide().orElseThrow().stream()).containsExactly(1);
        assertThatThrownBy(() -> builder.add("a", "c", 1).build()).hasMessageContaining("a and c");
    }

    @Test
    void fractionalWeightIsSomeInteractionButNotAWholeOne() {
        Graph triangle = new GraphBuilder()
                .directed(false)
                .add("a", "b", 0.5)
                .add("b", "c", 0.7)
                .add("c", "a", 0.9)
                .add("c", "d", 1.9)
                .add("d", "e", 2.5)
                .build();

        assertThat(entries(triangle.closeRelations(new Epsilon(1)))).isEqualTo(entries(triangle));
        assertThat(entries(triangle.closeRelations(new Epsilon(2)))).containsExactly("d>e 2.5", "e>d 2.5");
    }

    /** With a search through all the namesakes for each name, this would take many minutes. */
    @Test
    void takesAQuarterMillionNamesWithOneHashCode() {
        List<String> names = List.of("");
        for (int i = 0; i < 18; i++) {
            names = names.stream()
                    .flatMap(name -> Stream.of(name + "Aa", name + "BB"))
                    .toList();
        }
        GraphBuilder builder = new GraphBuilder();
        names.forEach(name -> builder.add("hub", name, 1));

        Graph graph = builder.build();

        assertThat(names.stream().map(String::hashCode).distinct()).hasSize(1);
        assertThat(graph.degree(graph.vertex("hub"))).isEqualTo(1 << 18);
    }
}
