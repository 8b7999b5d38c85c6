package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Kinds of file that people bring. Each is read as the team that it holds, or refused with a cause or flags that work. */
class FileKindsTest {
    private static final String TEAM = "\"joined\":[\"ann\",\"bob\",\"zoë\"]";
    private static final String LOG = "source,target,time\n" + rows("%s,%s,%d\n");

    @TempDir
    Path folder;

    static List<Arguments> teams() {
        return List.of(
                arguments("time,source,buyer_name,sender_name,recipient_name\n" + rows("%3$d,web,x,%1$s,%2$s\n"), ""),
                arguments("from_address,to_address,block_timestamp\n" + rows("%s,%s,%d\n"), ""),
                arguments("SOURCE_SUB\tTARGET_SUB\tPOST\tTIMESTAMP\n" + rows("%s\t%s\t1999999999\t%d\n"), ""),
                arguments(
                        "#separator \\x09\n#fields\tts\tuid\tid.orig_h\tid.orig_p\tid.resp_h\n"
                                + rows("%3$d.5\tC%3$d\t%1$s\t80\t%2$s\n"),
                        ""),
                arguments(
                        "{\"ok\":true,\"calls\":["
                                + rows("{\"source\":\"%s\",\"target\":\"%s\",\"time\":%d},")
                                        .replaceFirst(",$", "]}"),
                        ""),
                arguments(
                        rows("{\"d\":{\"a\":\"%s\",\"b\":[{\"n\":\"%s\"}]},\"time\":%d}\n"),
                        "--source-field /d/a --target-field d.b.n"),
                arguments(
                        "by,re,time\n" + rows("%1$s,%2$s,%3$d\n%1$s,,%3$d\n%2$s,,%3$d\n"),
                        "--source-field by --target-field re"));
    }

    @ParameterizedTest
    @MethodSource("teams")
    void textIsReadAsItsTeam(String text, String flags) {
        Cli.Result result = replay(text, flags);
        assertThat(result.out()).as(result.err()).contains(TEAM).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "snappy.parquet,",
        "int96.parquet,",
        "dates.xlsx,",
        "nested.parquet, --source-field user.name --target-field mentions.name"
    })
    void filesOfOtherProgramsKeepTheirNamesAndTimes(String name, String flags) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/formats/" + name)) {
            Cli.Result result = new Cli().stdin(in.readAllBytes()).run("replay", "-", words(flags));
            assertThat(result.out()).as(result.err()).contains(TEAM);
            assertThat(result.err()).contains("18 events from 2024-03-04T10:00:00Z to 2024-03-04T10:17:00Z");
        }
    }

    @Test
    void packedFilesAndFoldersOfPartsAreRead() throws IOException {
        for (String packing : List.of("xz", "zstd")) {
            try (OutputStream out = new CompressorStreamFactory()
                    .createCompressorOutputStream(packing, Files.newOutputStream(folder.resolve(packing)))) {
                out.write(LOG.getBytes(UTF_8));
            }
        }
        zip("zip", Map.of("README.txt", "Calls of a team.", "calls.csv", LOG));
        zip(
                "bare.xlsx",
                Map.of(
                        "xl/workbook.xml", "<workbook xmlns:r='r'><sheet name='a' r:id='1'/></workbook>",
                        "xl/_rels/workbook.xml.rels",
                                "<Relationships><Relationship Id='1' Target='/xl/a.xml'/></Relationships>",
                        "xl/a.xml",
                                "<w>"
                                        + LOG.replaceAll("([^,\n]+),?", "<c t='inlineStr'><is><t>$1</t></is></c>")
                                                .replaceAll(".+", "<row>$0</row>")
                                        + "</w>"));
        Path parts = Files.createDirectory(folder.resolve("parts"));
        int middle = LOG.indexOf('\n', LOG.length() / 2) + 1;
        Files.writeString(parts.resolve("part-0.csv"), LOG.substring(0, middle));
        Files.writeString(parts.resolve("part-1.csv"), "source,target,time\n" + LOG.substring(middle));
        Files.writeString(parts.resolve("_SUCCESS"), "");
        for (String name : List.of("xz", "zstd", "zip", "bare.xlsx", "parts")) {
            Cli.Result result = new Cli().run("replay", folder.resolve(name));
            assertThat(result.out()).as(result.err()).contains(TEAM);
        }
    }

    @Test
    void mailIsFoundInACell() {
        String mail = rows(
                "inbox/1,\"Date: Mon, 4 Mar 2024 10:00:00 +0000\nSubject: %3$d\nFrom: %1$s@x.org\nTo: %2$s@x.org\n\nHello\"\n");
        assertThat(replay("file,message\n" + mail.replace("ë", "e"), "").out())
                .contains("[\"ann@x.org\",\"bob@x.org\",\"zoe@x.org\"]");
    }

    static List<String> puzzles() {
        return List.of(
                ";u;i;ts;label\n" + rows("%3$d;%1$s;%2$s;%3$d.0;0\n").replaceAll("(?m)^17000000*(\\d)", "$1"),
                rows(
                        "{\"op\":\"c\",\"after\":{\"sender\":\"%s\",\"receiver\":\"%s\"},\"source\":{\"db\":\"x\"},\"ts_ms\":%d000}\n"),
                rows("%s %s %d\n").replace(" 17", " 638"));
    }

    @ParameterizedTest
    @MethodSource("puzzles")
    void flagsThatAHintOffersFindTheTeam(String text) {
        Cli.Result refusal = replay(text, "");
        assertThat(refusal.status()).as(refusal.err()).isEqualTo(2);
        Cli.Result result = replay(
                text, refusal.err().substring(refusal.err().indexOf(" --")).strip());
        assertThat(result.out()).as(refusal.err() + result.err()).contains(TEAM);
    }

    @Test
    void doubtfulReadingsDrawWarnings() {
        assertThat(replay("a,b,1\nb,a,30\n", "").err()).contains("--time-unit d");
        assertThat(replay("a,b,1\nb,a,30\n", "--time-unit d").err()).contains("to 1970-01-31T00:00:00Z");
        assertThat(replay(LOG + "1.001E+03,1001,1700000000\n", "").err()).contains("'1.001E+03' and '1001'");
        assertThat(analyze("a,b\n#c,d\n12,12.0\n").err()).contains("line 2", "comment", "'12.0'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1\t2;~2\t3;~3\t1;~                                                       | 3 vertices, 3 edges
            4 6~2 3 4~1 3 4~1 2 4~1 2 3~                                             | METIS
            digraph g {~a -> b~b -> c~}~                                             | DOT
            version https://git-lfs.github.com/spec/v1~oid sha256:ab~size 12~        | Git LFS pointer
            source,weight~a,1~b,2~                                                   | no header that names a source and a target
            {"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":1,"target":2}]} | 3 vertices, 1 edge
            *Partition p~*Vertices 2~1~1~*Network n~*Vertices 2~*Edges~1 2~          | 2 vertices, 1 edge
            """)
    void graphIsReadOrRefusedByName(String text, String expected) {
        assertThat(analyze(text.replace('~', '\n')).err()).contains(expected);
    }

    @Test
    void ownGexfExportIsRead() {
        Path export = folder.resolve("team.gexf");
        replay(LOG, "--export " + export);
        assertThat(new Cli().run("analyze", "dks", "--k=3", export).out()).contains("ann", "bob", "zoë");
    }

    private void zip(String name, Map<String, String> entries) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
    }

    private static Cli.Result replay(String text, String flags) {
        return new Cli().stdin(text).run("replay", "-", words(flags));
    }

    private static Cli.Result analyze(String text) {
        return new Cli().stdin(text).run("analyze", "dks", "--k=2", "-");
    }

    private static List<String> words(String flags) {
        return flags == null || flags.isEmpty() ? List.of() : List.of(flags.split(" "));
    }

    /** Three actors who each contact the others three times, in a format that takes source, target and time. */
    private static String rows(String format) {
        List<String> team = List.of("ann", "bob", "zoë");
        return IntStream.range(0, 18)
                .mapToObj(i -> format.formatted(team.get(i % 3), team.get((i % 3 + 1 + i / 9) % 3), 1_700_000_000 + i))
                .collect(joining());
    }
}
