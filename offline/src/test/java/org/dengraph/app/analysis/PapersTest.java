package org.dengraph.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dengraph.app.PublicData;
import org.dengraph.app.graphfile.GraphFile;
import org.dengraph.app.output.Console;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.Tradeoff;
import org.dengraph.model.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' results on public graphs. Those on generated graphs are tested in the model. */
class PapersTest {
    private static Graph graph(String name) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return GraphFile.read(
                PublicData.file("data/graphs/" + name),
                new Console(InputStream.nullInputStream(), nowhere, nowhere, Map.of(), ""));
    }

    private static List<Finding> run(String job, Graph graph) {
        return Job.parse(job).run(graph, Progress.NONE).findings();
    }

    @Test
    void hierarchyFindsGroupsInEnronThoughHubsUseUpTheFirstTau() {
        Graph graph = graph("email-Enron.txt.gz");

        assertThat(run("hierarchy --tau 1", graph)).isEmpty();
        assertThat(run("hierarchy", graph)).hasSizeGreaterThanOrEqualTo(191);
    }

    private static double number(Finding finding, String field) {
        return Double.parseDouble(String.valueOf(finding.fields().get(field)));
    }

    /** The labels of a GML file's nodes with some value. */
    private static Set<String> labelled(String name, String value) throws IOException {
        return Pattern.compile("label \"([^\"]*)\"\\s+value \"?" + value)
                .matcher(Files.readString(PublicData.file("data/graphs/" + name)))
                .results()
                .map(node -> node.group(1).strip())
                .collect(Collectors.toSet());
    }

    private static long shared(Finding finding, Set<String> group) {
        return finding.members().stream().filter(group::contains).count();
    }

    private static double fScore(Finding finding, Set<String> group) {
        return 2.0 * shared(finding, group) / (finding.members().size() + group.size());
    }

    @Test
    void hierarchyFindsOneGroupOfBlogsForEachLeaning() throws IOException {
        String job = "hierarchy --min-density 0.4 --min-size 5";
        List<Finding> groups = run(job, graph("polblogs.gml"));

        assertThat(groups).extracting(group -> group.members().size()).containsExactly(128, 39);
        assertThat(shared(groups.get(0), labelled("polblogs.gml", "0"))).isEqualTo(128);
        assertThat(shared(groups.get(1), labelled("polblogs.gml", "1"))).isEqualTo(38);
        assertThat(run(job, graph("polblogs.mtx")))
                .extracting(group -> group.members().size())
                .containsExactly(128, 39);
    }

    @Test
    void hierarchyCoversFoldocAsThePaperDoes() {
        Graph graph = graph("foldoc.net.gz");
        List<Finding> groups = run("hierarchy --min-density 0.2", graph);
        int covered = groups.stream().mapToInt(group -> group.members().size()).sum();

        // The order of equal cosines, which the paper leaves open, moves both a little.
        assertThat(groups.size()).isCloseTo(899, within(9));
        assertThat(100.0 * covered / graph.vertexCount()).isCloseTo(86.64, within(0.5));
    }

    @Test
    void transitionGivesTableFourOnPoliticalBooks() throws IOException {
        List<Finding> groups = run("transition --min-density 0.1", graph("polbooks.gml"));

        assertThat(groups).hasSize(2);
        assertThat(fScore(groups.get(0), labelled("polbooks.gml", "l"))).isCloseTo(.857143, within(1e-6));
        assertThat(fScore(groups.get(1), labelled("polbooks.gml", "c"))).isCloseTo(.897959, within(1e-6));
    }

    @Test
    void transitionSplitsTheKarateClub() {
        assertThat(run("transition --min-density 0.2 --min-size 2", graph("karate.gml")))
                .extracting(group -> group.members().size())
                .containsExactly(14, 13, 2);
    }

    @Test
    void tradeoffShrinksToACliqueAsBetaRises() {
        List<Finding> sweep = run("tradeoff --beta -50,-5,0,0.5", graph("facebook_combined.txt.gz"));
        int[] sizes = {185, 115, 83, 69};
        double[] densities = {.828, .970, .996, 1};

        assertThat(sweep)
                .hasSize(4)
                .allMatch(finding -> Boolean.TRUE.equals(finding.fields().get("converged")));
        for (int i = 0; i < sizes.length; i++) {
            // The reference, by replicator dynamics alone, can keep a vertex whose share only tends to zero.
            assertThat(sweep.get(i).members().size()).isBetween(sizes[i] - 1, sizes[i]);
            assertThat(number(sweep.get(i), "density")).isCloseTo(densities[i], within(0.002));
        }
        assertThat(number(sweep.get(2), "objective")).isCloseTo(1 - 1.0 / 69, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "facebook_combined.txt.gz, 162.374, 190 1225 4873 15459 19974 31499",
        "email-Enron.txt.gz, 118.418, 190 932 2557 6465 10675 18642",
        "ca-AstroPh.txt.gz, 94.430, 190 1225 3019 6210 9544 15961"
    })
    void defaultDksReachesTheBestKnownCounts(String name, double largestEigenvalue, String bestKnown) {
        Graph graph = graph(name);
        int[] sizes = {20, 50, 100, 200, 300, 500};
        List<Finding> findings = run("dks --k 20,50,100,200,300,500", graph);

        assertThat(-Tradeoff.usefulBetas(graph, Progress.NONE).lowest()).isCloseTo(largestEigenvalue, within(0.001));
        for (int i = 0; i < sizes.length; i++) {
            Finding finding = findings.get(i);
            int[] members = finding.members().stream()
                    .mapToInt(graph::vertex)
                    .distinct()
                    .sorted()
                    .toArray();
            long ends = Arrays.stream(members)
                    .flatMap(member -> IntStream.range(graph.start(member), graph.end(member)))
                    .filter(entry -> Arrays.binarySearch(members, graph.neighbor(entry)) >= 0)
                    .count();
            assertThat(members).hasSize(sizes[i]);
            assertThat(ends / 2).isGreaterThanOrEqualTo(Long.parseLong(bestKnown.split(" ", -1)[i]));
            assertThat(finding.fields()).containsEntry("edges", ends / 2);
            assertThat(number(finding, "upperBound")).isBetween(number(finding, "averageDegree"), largestEigenvalue);
        }
    }
}
