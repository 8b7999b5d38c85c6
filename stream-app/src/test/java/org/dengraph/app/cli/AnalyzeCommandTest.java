package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dengraph.app.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
    private static final String CLIQUE_AND_TRIANGLE = "a b\na c\na d\nb c\nb d\nc d\nx y\ny z\nz x\n";
    private static final String LOG = """
            source,target,time,count
            ann,bob,2001-05-01T00:00:00Z,3
            bob,ann,2001-05-02T00:00:00Z,3
            bob,cy,2001-05-03T00:00:00Z,1
            cy,dee,2001-05-04T00:00:00Z,9
            """;

    private static Result analyze(String input, String words) {
        return new Cli().stdin(input).run("analyze", List.of(words.split(" ", -1)), "-");
    }

    private static String ring(int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> i + " " + (i + 1) % size + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void printsTheRecordOfTheTopic() {
        assertThat(analyze("a b\nb c\nc a\nc d\n", "dks --k 3").lines())
                .containsExactly(
                        "{\"algorithm\":\"dks\",\"rank\":1,\"members\":[\"a\",\"b\",\"c\"],\"size\":3,\"edges\":3,"
                                + "\"density\":1.0,\"averageDegree\":2.0,\"upperBound\":2.0,\"k\":3}");
    }

    @Test
    void terminalGetsATableAndASpreadsheetCsv() {
        List<String> table = new Cli()
                .onTerminal()
                .stdin(CLIQUE_AND_TRIANGLE)
                .run("analyze", "hierarchy", "-")
                .lines();

        assertThat(table.get(0)).startsWith("RANK").endsWith("MEMBERS");
        assertThat(table.get(1)).endsWith("a, b, c, d");
        assertThat(analyze(CLIQUE_AND_TRIANGLE, "dks --k 4 --format csv").lines())
                .hasSize(2)
                .startsWith("algorithm,rank,members,size,edges,density,averageDegree,upperBound,k");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hierarchy", "transition", "tradeoff --count 5", "dks --k 4"})
    void disconnectedGraphGivesItsLargerCliqueFirst(String words) {
        assertThat(analyze(CLIQUE_AND_TRIANGLE, words).lines().get(0))
                .contains("\"rank\":1,\"members\":[\"a\",\"b\",\"c\",\"d\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hierarchy", "transition", "tradeoff", "dks"})
    void emptyGraphIsSaidToBeEmpty(String words) {
        for (String input :
                List.of("", "# nothing\n", "source,target\n", "source,target,time\n", "graph [ ]", "*Vertices 0\n")) {
            Result result = analyze(input, words);

            assertThat(result.status()).as(result.err()).isZero();
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).contains("the graph is empty");
        }
    }

    @Test
    void regularGraphHasTheRightAnswers() {
        assertThat(analyze(ring(101), "dks --k 10").out()).contains("\"size\":10,\"edges\":9,");
        assertThat(analyze(ring(101), "tradeoff --beta 0.5").out()).contains("\"size\":2,\"edges\":1,");
        assertThat(analyze(ring(101), "tradeoff --beta -3").out()).contains("\"size\":101,");
    }

    @Test
    void kAboveTheVerticesGivesTheWholeGraphAndSaysSo() {
        Result result = analyze(CLIQUE_AND_TRIANGLE, "dks --k 8");

        assertThat(result.out()).contains("\"size\":7,\"edges\":9,");
        assertThat(result.err()).contains("k = 8 is more than the graph's 7 vertices");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hierarchy --min-density 1.5 | --min-density must be above 0 and at most 1; got 1.5
            transition --min-density NaN | --min-density must be above 0
            hierarchy --tau 0 | --tau must be a number above 0
            hierarchy --bipartite | the graph is not bipartite
            hierarchy --dendrogram no/such/tree.nwk | --dendrogram must be a file in a folder that exists
            transition --max-component 3 | at most 3 vertices, and this graph has one of 4
            tradeoff --start nobody | the graph has no actor 'nobody'
            dks --k 0 | --k must be at least 1; got 0
            dks --method guess | --method must be best, spannogram
            dks --from yesterday | --from must be a time
            dks --from 2001-02-01 --to 2001-01-01 | --from must be before --to
            dks --input-format edges --from 2001-02-01 | are for event logs
            dks --directed --undirected | exclude each other
            """)
    void mistakeEndsWithItsCause(String words, String message) {
        Result result = analyze(CLIQUE_AND_TRIANGLE, words);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void windowIncludesItsStartButNotItsEnd() {
        assertThat(analyze(LOG, "dks --k 9 --from 2001-05-02 --to 2001-05-04").out())
                .contains("[\"ann\",\"bob\",\"cy\"]");
        assertThat(analyze(LOG, "dks --k 9 --from 2001-05-03").out()).contains("[\"bob\",\"cy\",\"dee\"]");
        assertThat(analyze(LOG, "dks --to 2001-05-01").err()).contains("no interaction lies in the window");
    }

    @Test
    void interactionsAreWeightsAndCanBeLimitedToClosePairs() {
        assertThat(analyze(LOG, "tradeoff").out()).contains("[\"cy\",\"dee\"]", "\"weight\":9");
        assertThat(analyze(LOG, "dks --close-only").out()).contains("[\"ann\",\"bob\"]");
        assertThat(analyze(LOG, "dks --close-only --undirected --epsilon 1/7").out())
                .contains("[\"cy\",\"dee\"]");
    }

    @Test
    void logWithSeveralGraphsNeedsAChoice() {
        String log = """
                {"source":"a","target":"b","time":"2001-05-01","graph":"one"}
                {"source":"c","target":"d","time":"2001-05-01","graph":"two"}
                """;

        assertThat(analyze(log, "dks").err()).contains("--graph: one, two");
        assertThat(analyze(log, "dks --graph two").out()).contains("[\"c\",\"d\"]");
    }

    @Test
    void columnsAndModesCanBeDeclared() {
        assertThat(analyze("7 x a b\n2 x b c\n", "tradeoff --columns weight,-,source,target")
                        .out())
                .contains("\"weight\":7");
        assertThat(analyze("1 1\n1 2\n2 1\n2 2\n", "hierarchy --two-mode").out())
                .contains("\"density\":1.0", "\"sides\":[2,2]");
        assertThat(analyze("a b\nb c\nc a\n", "hierarchy --directed").out()).contains("\"directedDensity\":0.5");
    }

    @Test
    void severalThresholdsAreCutFromOneExportedTree(@TempDir Path folder) throws IOException {
        String input = CLIQUE_AND_TRIANGLE + "d x\n";
        for (String name : List.of("tree.jsonl", "tree.nwk")) {
            Result result = new Cli()
                    .stdin(input)
                    .run("analyze", "hierarchy", "--min-density", "0.4,1", "--dendrogram", folder.resolve(name), "-");
            assertThat(result.lines()).hasSize(3).first().asString().contains("\"size\":7");
        }

        assertThat(Files.readAllLines(folder.resolve("tree.jsonl")))
                .hasSize(7 + 6)
                .last()
                .asString()
                .contains("\"size\":7,\"edges\":10");
        assertThat(Files.readString(folder.resolve("tree.nwk")))
                .contains("'a':", "'z':")
                .endsWith(");\n");
    }

    @Test
    void dendrogramNeverOverwritesTheInput(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("graph.csv"), CLIQUE_AND_TRIANGLE);

        assertThat(new Cli()
                        .run("analyze", "hierarchy", "--dendrogram", file, file)
                        .status())
                .isEqualTo(2);
        assertThat(file).hasContent(CLIQUE_AND_TRIANGLE);
    }
}
