package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.cli.Cli;
import org.dengraph.app.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code replay} in a process whose heap is smaller than its input. */
class SmallHeapTest {
    private static final int HUGE_MIB = 100;

    @TempDir
    Path folder;

    private JavaProcess replay(int heapMiB, Object... args) {
        Map<String, String> environment = Map.of("_JAVA_OPTIONS", "-Xmx" + heapMiB + "m");
        return new JavaProcess(folder, environment, Main.class, "replay", List.of(args));
    }

    /** A gzip file with a long run of one character between two texts. */
    private Path withHugePart(String name, byte[] before, char filler, String after) throws IOException {
        Path file = folder.resolve(name);
        byte[] mebibyte = gzip(String.valueOf(filler).repeat(1 << 20).getBytes(UTF_8));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(gzip(before));
            for (int i = 0; i < HUGE_MIB; i++) {
                out.write(mebibyte);
            }
            out.write(gzip(after.getBytes(UTF_8)));
        }
        return file;
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void recordsPastTheLimitsCostOnlyThemselves() throws IOException {
        String json = "{\"source\":\"a\",\"target\":\"b\",\"time\":5}";
        String mail = "From a Mon May  7 09:30:00 2001\nFrom: a@x\nDate: 7 May 2001 09:30 GMT\nTo: b@x";
        TarArchiveEntry longName = new TarArchiveEntry("name", TarConstants.LF_GNUTYPE_LONGNAME);
        longName.setSize((long) HUGE_MIB << 20);
        byte[] tarHeader = new byte[512];
        longName.writeEntryHeader(tarHeader);
        try (JavaProcess process = replay(
                64,
                withHugePart("table", "from,to,time\na,b,5\n\"".getBytes(UTF_8), ',', "\nb,a,6\n"),
                withHugePart("lines", (json + "\n{\"x\":").getBytes(UTF_8), '[', "\n" + json),
                withHugePart("array", ("[" + json + ",{\"x\":\"").getBytes(UTF_8), 'x', "\"}," + json + "]"),
                withHugePart("mbox", (mail + "\n\n" + mail).getBytes(UTF_8), '(', "\n\n" + mail + ",c@x\n"),
                withHugePart("tar", tarHeader, 'x', ""))) {
            assertThat(process.awaitExit()).as(process.err()).isEqualTo(2);
            assertThat(process.err().lines())
                    .filteredOn(line -> line.contains("2 used") && line.endsWith("1 skipped (1 limit)"))
                    .hasSize(4);
            assertThat(process.err()).contains("tar: the header of a file in it is longer than the limit of 1 MiB");
        }
    }

    @Test
    void packedFilesKeepToTheLimitsToo() throws IOException {
        for (String entry : List.of("log.csv", "xl/sharedStrings.xml")) {
            Path file = folder.resolve("packed");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write("from,to,time\na,b,5\nb,a,6\n".getBytes(UTF_8));
                for (int i = 0; i < HUGE_MIB; i++) {
                    zip.write("x".repeat(1 << 20).getBytes(UTF_8));
                }
            }
            try (JavaProcess process = replay(64, file)) {
                assertThat(process.awaitExit()).as(process.err()).isEqualTo(entry.equals("log.csv") ? 0 : 2);
                assertThat(process.err()).contains("limit of 1 MiB");
            }
        }
    }

    /** Neither all the names nor the events of one window would fit. */
    @Test
    void logLargerThanTheHeapGivesTheSameChanges() throws IOException {
        int events = 1_500_000;
        Path file = folder.resolve("large.csv");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("source,target,time\n");
            for (long row = 0; row < events; row++) {
                long event = row * 7 % events;
                // The first part is a burst among a few actors, and the rest meets ever new ones.
                long actor = event < 1_200_000 ? event % 50 : event;
                long seconds = event < 1_200_000 ? event / 1200 : event;
                out.write("actor" + actor + ",actor" + (event % 500 < 2 ? event / 5000 : actor + 1) + "," + seconds
                        + "\n");
            }
        }
        List<String> flags = List.of("--undirected", "--epsilon=1", "--eta=5", "--window=100m", "--step=10m");
        try (JavaProcess process = replay(32, file, flags)) {
            Cli.Result inHeap = new Cli().run("replay", file, flags);
            assertThat(process.awaitExit()).as(process.err()).isZero();
            assertThat(process.err()).contains("sorted on disk");
            assertThat(inHeap.err()).doesNotContain("sorted on disk");
            assertThat(process.out()).hasSizeGreaterThan(10_000).isEqualTo(inHeap.out());
        }
    }
}
