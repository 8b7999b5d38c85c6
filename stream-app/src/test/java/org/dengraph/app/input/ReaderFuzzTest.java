package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.InputFlags;
import org.dengraph.app.event.Fuzz;
import org.dengraph.app.output.Console;
import org.junit.jupiter.api.Test;

class ReaderFuzzTest {
    private static final List<String> TEXTS = List.of(
            "Title\nFrom,To,Date,weight,graph\r\nän,\"b, c\",31.12.2001 09:30,2,g\n\"x\"\"y\",\"['b']\",1.1.2001,1e2,\n",
            "% asym\n1 2 1 989227800\n2 1 3 9.9e8\n3 1 1 989227801\n",
            "a b Mon, 7 May 2001 02:30:00 -0700 (PDT)\nb a 12/31/2001 9:30 AM\nb c 2001-W19-1T09:30+02\n",
            "sep=;\ndate;time;src;dst\n2001-05-07;9:30;a;b|c\n2001-05-08;10:30;b;a\n",
            "1,2,3\n2,1,4\n",
            "{\"source\":1,\"target\":[2,\"b\"],\"time\":\"5/17/01\"}\n{\"watermark\":5}\n{\"source\":2,\"target\":1,\"time\":5}\n",
            "[{\"from\":\"a\\\"\",\"to\":\"b\",\"ts\":5},\n{\"from\":\"b\",\"to\":\"a\",\"ts\":6,\"x\":[{}]}]",
            "From a Mon May  7 09:30:00 2001\nFrom: A <a@x>\nTo: g: \"b c\"@x (c);, <@r:d@x>\nSubject: =?utf-8?B?w6k=?=\n"
                    + "Date: 7 May 01 9:30 EST\n\n");

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        TEXTS.forEach(text -> seeds.add(text.getBytes(UTF_8)));
        seeds.add(TEXTS.get(0).getBytes(UTF_16));
        seeds.addAll(archives());
        Random random = new Random(4);
        int read = 0;
        int rounds = Fuzz.rounds(3000);
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Fuzz.damage(seeds.get(round % seeds.size()), random);
            try {
                assertThat(Reading.of(bytes).err()).containsPattern("event");
                read++;
            } catch (UsageException e) {
                assertThat(e.getMessage()).contains("standard input").doesNotContain("\033", "\n", "input: null");
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on " + HexFormat.of().formatHex(bytes), e);
            }
        }
        assertThat(read).isBetween(rounds / 4, rounds - rounds / 20);
    }

    @Test
    void damagedLabelsAreReadOrRefusedButNeverCrash() {
        byte[] seed = "Staff\r\nTeam;Name\r\nlégal;\"a; b\"\r\n# note\r\nsales;c\r\n".getBytes(UTF_8);
        Random random = new Random(4);
        for (int round = 0; round < Fuzz.rounds(500); round++) {
            ByteArrayInputStream in = new ByteArrayInputStream(Fuzz.damage(seed, random));
            OutputStream nowhere = OutputStream.nullOutputStream();
            try {
                assertThat(Labels.read(
                                Path.of("-"), InputFlags.parse(), new Console(in, nowhere, nowhere, Map.of(), "")))
                        .isNotEmpty()
                        .doesNotContainKey("");
            } catch (UsageException e) {
                assertThat(e.getMessage()).contains("standard input").doesNotContain("\033", "\n");
            }
        }
    }

    private static List<byte[]> archives() throws IOException {
        byte[] message = MailTest.RECEIVED.getBytes(UTF_8);
        ByteArrayOutputStream tarBytes = new ByteArrayOutputStream();
        ByteArrayOutputStream zipBytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(tarBytes);
                ZipOutputStream zip = new ZipOutputStream(zipBytes)) {
            TarArchiveEntry entry = new TarArchiveEntry("1.");
            entry.setSize(message.length);
            entry.setModTime(0);
            tar.putArchiveEntry(entry);
            tar.write(message);
            tar.closeArchiveEntry();
            ZipEntry zipped = new ZipEntry("1.");
            zipped.setTime(0);
            zip.putNextEntry(zipped);
            zip.write(message);
        }
        return List.of(tarBytes.toByteArray(), zipBytes.toByteArray());
    }
}
