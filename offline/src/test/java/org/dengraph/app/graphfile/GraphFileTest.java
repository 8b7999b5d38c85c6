package org.dengraph.app.graphfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Fuzz;
import org.dengraph.model.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFileTest {
    private static final String MATRIX = "%%MatrixMarket matrix ";

    static List<Arguments> files() {
        return List.of(
                arguments("plain pairs", "a b\nb c\nc a\nb a\n", "a-b, a-c, b-c"),
                arguments("SNAP", "# Directed graph: x.txt\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n3\t3\n", "0>1, 1>2, 3"),
                arguments(
                        "KONECT",
                        "% sym positive\n% 3 3 3\n1 2 2 989227800\n2 3 1 989227801\n2 1 .5 989227802\n",
                        "1-2:2.5, 2-3"),
                arguments("KONECT in two modes", "% bip unweighted\n1 1\n1 2\n", "left:1-right:1, left:1-right:2"),
                arguments(
                        "CSV",
                        "weight,target,source\n2,\"Lee, Ann\",Zoë\n1,Bo,Zoë\n0,Bo,Cy\n",
                        "Bo-Zoë, Cy, Lee, Ann-Zoë:2"),
                arguments(
                        "decimal commas",
                        "Von;Nach;Gewicht\nann;bob;1,5\nbob;cy;1.200,5\ncy;dee;3\n",
                        "ann-bob:1.5, bob-cy:1200.5, cy-dee:3"),
                arguments(
                        "Gephi",
                        "Source,Target,Type,Id,Weight\nann,bob,Directed,0,2.0\nbob,cy,Directed,1,1.0\n",
                        "ann>bob:2, bob>cy"),
                arguments("thousands points", "a;b;1.200\nb;c;2,5\nc;d;1,200\n", "a-b:1200, b-c:2.5, c-d:1.2"),
                arguments("thousands commas", "a,b,\"1,200\"\nb,c,2.5\nc,d,1.200\n", "a-b:1200, b-c:2.5, c-d:1.2"),
                arguments("R", "\"from\" \"to\"\n\"1\" \"ann\" \"bob\"\n\"2\" \"bob\" \"cy\"\n", "ann-bob, bob-cy"),
                arguments("NetworkX", "a b {'color': 'red', 'weight': 3}\nb c {}\n", "a-b:3, b-c"),
                arguments("vertices named like headers", "u,v\nv,w\nw,u\n", "u-v, u-w, v-w"),
                arguments("GML", """
                        Creator "x [y]"
                        graph [ # a comment
                          edge [ source 1 target 2 value 2.5 graphics [ width 9 ] ]
                          node [ id 1 label "Zo&#235; &amp; co" ] node [ id 2 ] node [ id 3 label "lone" ]
                          directed 1
                        ]
                        """, "Zoë & co>2:2.5, lone"),
                arguments(
                        "GML with a label twice",
                        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]",
                        "a (1)-a (2)"),
                arguments("GraphML", """
                        <?xml version="1.0"?>
                        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                          <key id="w" for="edge" attr.name="weight"><default>4</default></key>
                          <key id="n" for="node" attr.name="name"/>
                          <graph edgedefault="directed">
                            <data key="n">the graph</data>
                            <node id="a"><data key="n">Zoë &lt;z&gt;</data></node><node id="b"/><node id="c"/>
                            <edge source="a" target="b"><data key="w"> 1.5 </data></edge>
                            <edge source="b" target="c" directed="false"/>
                          </graph>
                        </graphml>
                        """, "Zoë <z>>b:1.5, b>c:4, c>b:4"),
                arguments(
                        "Pajek edges",
                        "% x\n*Vertices 3\n1 \"ann lee\" 0.1 0.2\n2 bob\n*Arcs\n*Edges\n1 2 2 c Blue\n2 3 c Red\n",
                        "3-bob, ann lee-bob:2"),
                arguments(
                        "Pajek lists",
                        "*Network x\n*vertices 4\n*Arcslist\n1 2 3\n3 4\n*Partition p\n*Vertices 4\n1\n",
                        "1>2, 1>3, 3>4"),
                arguments("Pajek matrix in two modes", "*Vertices 4 2\n*Matrix\n1 0\n2 1\n", "1-3, 2-3:2, 2-4"),
                arguments(
                        "symmetric matrix",
                        MATRIX + "coordinate real symmetric\n% x\n3 3 3\n1 1 9\n2 1 2e0\n3 2 1\n",
                        "1-2:2, 2-3"),
                arguments("general matrix", MATRIX + "coordinate pattern general\n3 3 1\n2 1\n", "2>1, 3"),
                arguments(
                        "dense oblong matrix",
                        MATRIX + "array integer general\n1 2\n3\n0\n",
                        "column:1-row:1:3, column:2"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void isReadHoweverItWasSaved(String name, String text, String links) throws IOException {
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(text.getBytes(UTF_8));
        }
        for (byte[] bytes : List.of(
                text.getBytes(UTF_8),
                gzipped.toByteArray(),
                text.getBytes(UTF_16),
                text.strip().getBytes(ISO_8859_1),
                ("\ufeff" + text.replace("\n", "\r\n\r\n")).getBytes(UTF_8),
                text.replace('\n', '\r').getBytes(UTF_8))) {
            assertThat(Loaded.of(bytes).links()).as(name).isEqualTo(links);
        }
    }

    static List<Arguments> mistakes() {
        return List.of(
                arguments("a b 1\nb c -2\n", "line 2: the weight '-2' is not a number from"),
                arguments("a;b;1,250\nb;c;2\n", "could have a thousands mark or a decimal comma"),
                arguments("0 1 1 0 1\n1 0 0 1 0\n", "has 5 columns and no header"),
                arguments("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "the id '2', which no node has"),
                arguments("graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: two nodes have the id '1'"),
                arguments("graph [ node [ id 1 ]", "ends before its last ']'"),
                arguments("graph [ x " + "[ x ".repeat(100_000), "ends before its last ']'"),
                arguments("<graphml><graph>\n<node id='a'></graph>", "line 2: the XML is broken"),
                arguments("<?xml version='1.0'?><svg></svg>", "GraphML"),
                arguments("*Vertices 2\n*Edges\n1 3\n", "line 3: the vertex 3 is not between 1 and 2"),
                arguments("*Vertices 2000000000\n", "do not fit in a heap"),
                arguments("*Vertices 3 2\n*Edges\n1 2\n", "declared bipartite"),
                arguments("*Vertices 2\n*Matrix\n0 1\n", "ends after 2 of its 4 numbers"),
                arguments(
                        "*Vertices 2\n*Arcslist\n1" + " 2".repeat(600_000),
                        "line 3: the line is longer than the limit of 1 MiB"),
                arguments(MATRIX + "coordinate pattern general\n3 3 2\n1 2\n", "ends after 1 of its 2 entries"),
                arguments(MATRIX + "coordinate complex general\n", "real, integer or pattern"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void mistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> Loaded.of(text))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rareBadRowIsSkippedWithAWarning() {
        Loaded loaded = Loaded.of("a b\n".repeat(20) + "c\nb c\n");

        assertThat(loaded.links()).isEqualTo("a-b, b-c");
        assertThat(loaded.err()).contains("skipped line 21");
    }

    @Test
    void unnamedWeightsOfRepeatingPairsMayBeTimes() {
        assertThat(Loaded.of("a b 1\nb a 5\na b 9\n").err()).contains("--columns source,target,time");
        assertThat(Loaded.of("a b 1\nb a 5\n").err()).doesNotContain("--columns");
    }

    @Test
    void declaredSidesAreKept() {
        Graph graph = Loaded.of("*Vertices 4 2\n*Edges\n1 3\n4 2\n").graph();

        assertThat(graph.leftSide().orElseThrow().stream()).containsExactly(0, 1);
    }

    @Test
    void encodingThatXmlDeclaresIsUsed() {
        String text =
                "<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='Иван'/></graph></graphml>";

        assertThat(Loaded.of(text.getBytes(Charset.forName("windows-1251"))).links())
                .isEqualTo("Иван");
        assertThat(Loaded.of(text.getBytes(UTF_16)).links()).isEqualTo("Иван");
        assertThat(Loaded.of(text).links()).isEqualTo("Иван");
    }

    @Test
    void xmlEntityNeverReadsAnotherFile(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String text = "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>"
                + "<graphml><graph><node id='a'><data key='label'>&x;</data></node></graph></graphml>";

        assertThatThrownBy(() -> Loaded.of(text))
                .isInstanceOf(UsageException.class)
                .hasMessageNotContaining("private");
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() {
        List<Arguments> files = files();
        Random random = new Random(4);
        int read = 0;
        int rounds = Fuzz.rounds(4000);
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Fuzz.damage(
                    files.get(round % files.size()).get()[1].toString().getBytes(UTF_8), random);
            try {
                assertThat(Loaded.of(bytes).err()).contains("standard input: ").doesNotContain("\033");
                read++;
            } catch (UsageException e) {
                assertThat(e.getMessage()).contains("standard input").doesNotContain("\033", "\n", ": null");
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on " + HexFormat.of().formatHex(bytes), e);
            }
        }
        assertThat(read).isBetween(rounds / 4, rounds - rounds / 10);
    }
}
