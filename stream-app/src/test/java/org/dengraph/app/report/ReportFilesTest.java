package org.dengraph.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dengraph.app.cli.Cli;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ReportFilesTest {
    @TempDir
    Path directory;

    @Test
    void exportHoldsTheMembersAndTheirRelationsWhateverTheirNames() throws Exception {
        Document gexf = export(event("g", "hub", "<a&\"b>")
                + event("g", "hub", "x\u0001y")
                + event("g", "hub", "x\\u0001y")
                + event("g", "lone", "pair"));
        assertThat(attributes(gexf, "node", "label")).containsExactly("<a&\"b>", "hub", "x\\u0001y", "x\\u0001y");
        assertThat(attributes(gexf, "node", "id"))
                .doesNotHaveDuplicates()
                .containsAll(attributes(gexf, "edge", "target"));
        assertThat(attributes(gexf, "edge", "source")).containsExactly("<a&\"b>", "hub", "hub");
        assertThat(attributes(gexf, "attvalue", "value")).startsWith("g", "BORDER", "1", "1", "g", "CORE", "1", "1");
    }

    @Test
    void tableHasNoiseAndKeepsNamesText() throws Exception {
        Path file = directory.resolve("members.csv");
        Cli.Result result = new Cli()
                .stdin(event("g", "hub", "=1+1") + event("g", "hub", "a,b") + event("g", "lone", "pair"))
                .run("replay", "-", "--epsilon", 1, "--export", file);
        assertThat(file)
                .hasContent(
                        "actor,role,community\n'=1+1,BORDER,1\n\"a,b\",BORDER,1\nhub,CORE,1\nlone,NOISE,\npair,NOISE,\n");
        assertThat(result.err()).contains("2 of the 5 actors in the last window are in no community");
    }

    @Test
    void exportKeepsGraphsApart() throws Exception {
        Document gexf =
                export(event("g", "a", "b") + event("g", "a", "c") + event("h", "a", "b") + event("h", "b", "c"));
        assertThat(attributes(gexf, "node", "id")).containsExactly("g/a", "g/b", "g/c", "h/a", "h/b", "h/c");
        assertThat(attributes(gexf, "edge", "source")).containsExactly("g/a", "g/a", "h/a", "h/b");
    }

    @Test
    void fileThatCannotBeWrittenIsRefusedBeforeTheWorkAndNoInputIsReplaced() throws Exception {
        String events = event("g", "a", "b") + event("g", "a", "c");
        Path input = Files.writeString(directory.resolve("events.jsonl"), events);
        for (Path target : List.of(input, directory, directory.resolve("missing/out"))) {
            for (String flag : List.of("--report", "--export")) {
                Cli.Result result = new Cli().run("replay", input, "--epsilon", 1, flag, target);
                assertThat(result.status()).isEqualTo(2);
                assertThat(result.err()).contains(flag + " " + target);
                assertThat(result.out()).isEmpty();
            }
        }
        assertThat(input).hasContent(events);
    }

    @Test
    void reportKeepsTheTimelineOfALogThatIsTooLargeAndSaysSo() throws Exception {
        try (Report report = new Report(Settings.defaults(), 1000)) {
            report.change("small", create(1, "kept"));
            for (int id = 1; id <= 20; id++) {
                report.change("large", create(id, "dropped"));
            }
            StringWriter html = new StringWriter();
            report.write(html, 1000);
            assertThat(html.toString())
                    .contains("\"kept\"", "\"id\":20", "\"log\":null")
                    .doesNotContain("\"dropped\"");
            assertThat(report.omissions()).singleElement().asString().contains("graph large");
        }
    }

    private static Change create(long id, String member) {
        return new Change(id, 1000, ChangeType.CREATE, id, List.of(), List.of(member), List.of(), 1, true);
    }

    private Document export(String events) throws Exception {
        Path file = directory.resolve("out.gexf");
        Cli.Result result = new Cli().stdin(events).run("replay", "-", "--epsilon", 1, "--export", file);
        assertThat(result.status()).as(result.err()).isZero();
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    private static String event(String graph, String source, String target) {
        return "{\"graph\":\"" + graph + "\",\"time\":1000000000,\"source\":\"" + source + "\",\"target\":"
                + JsonText.append(new StringBuilder(), target) + "}\n";
    }

    private static List<String> attributes(Document document, String tag, String attribute) {
        NodeList elements = document.getElementsByTagName(tag);
        return IntStream.range(0, elements.getLength())
                .mapToObj(i -> ((Element) elements.item(i)).getAttribute(attribute))
                .toList();
    }
}
