package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailTest {
    static final String RECEIVED = """
            Message-ID: <1@example.org>
            Date: Mon, 7 May 2001 02:30:00 -0700 (PDT)
            From: "Lee, Ann" <Ann@Example.org>
            To: bob@example.org,
            \tCy <cy@example.org>
            Subject: Plans
            Cc: BOB@example.org
            X-To: nobody@example.org

            From here on, the body.
            To: quoted@example.org

            From the archive
            """;
    private static final String SENT =
            RECEIVED.replace("<1@", "<2@").replace("Subject: Plans", "Subject: =?utf-8?Q?Plans?=\nBcc: di@example.org");
    private static final String OTHER =
            RECEIVED.replace("<1@", "<3@").replace("Plans", "Lunch").replace("Cy <cy@example.org>", "");
    private static final List<String> EVENTS = List.of(
            "ann@example.org>bob@example.org 2001-05-07T09:30:00Z",
            "ann@example.org>cy@example.org 2001-05-07T09:30:00Z",
            "ann@example.org>di@example.org 2001-05-07T09:30:00Z",
            "ann@example.org>bob@example.org 2001-05-07T09:30:00Z");
    private static final Map<String, String> TREE = new TreeMap<>(Map.of(
            "maildir/bob/inbox/1.",
            RECEIVED.replace("\n", "\r\n"),
            "maildir/cy/cur/17:2,S",
            RECEIVED.replace("Plans", "[list] Plans"),
            "maildir/lee/sent/1.",
            SENT,
            "maildir/lee/sent/2.eml",
            OTHER,
            "maildir/lee/sent/3.",
            "From: ann@example.org\nTo: undisclosed-recipients:;\n\n",
            "maildir/README",
            "Not mail.\n"));

    @TempDir
    Path folder;

    private static void assertTree(Reading reading) {
        assertThat(reading.events()).isEqualTo(EVENTS);
        assertThat(reading.err())
                .contains("5 messages: 3 used", "1 copied", "1 without recipients", "1 file without mail")
                .doesNotContain("warning");
    }

    @Test
    void copiesInAFolderTreeCountOnce() throws IOException {
        for (Map.Entry<String, String> file : TREE.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        assertTree(Reading.of(folder));
    }

    @Test
    void archivesReadLikeTheirTrees() throws IOException {
        ByteArrayOutputStream tarBytes = new ByteArrayOutputStream();
        ByteArrayOutputStream zipBytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(tarBytes));
                ZipOutputStream zip = new ZipOutputStream(zipBytes)) {
            for (Map.Entry<String, String> file : TREE.entrySet()) {
                byte[] content = file.getValue().getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(content);
            }
        }
        assertTree(Reading.of(tarBytes.toByteArray()));
        assertTree(Reading.of(zipBytes.toByteArray()));
    }

    @Test
    void mboxIsCutAtPostmarksAndNotInBodies() {
        String postmark = "From ann@example.org Mon May  7 09:30:00 2001\n";
        Reading reading = Reading.of(postmark + RECEIVED + postmark + SENT + "\nFrom -\n" + OTHER + postmark
                + "From: ann@example.org\nTo: bob@example.org\nDate: yesterday\n");
        assertThat(reading.events()).isEqualTo(EVENTS);
        assertThat(reading.err()).contains("line 45: the Date 'yesterday'", "4 messages: 3 used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Lee, Bo <bo@x.org>; Wu <WU@x.org>                      | bo@x.org wu@x.org
            team: bo@x.org, wu@x.org;, al@x.org (Al)               | bo@x.org wu@x.org al@x.org
            =?utf-8?Q?Zo=C3=AB=2C_B?= <bo@x.org>, Zoë <zoë@x.org>  | bo@x.org zoë@x.org
            'bo@x.org', e-mail <.wu@x.org>, a..b@x.org             | bo@x.org .wu@x.org a..b@x.org
            root                                                   | root
            """)
    void findsAddresses(String header, String expected) {
        Reading reading = Reading.of("From: a@x.org\nDate: 1 Jan 1970 00:00 GMT\nTo: " + header + "\n");
        assertThat(reading.events().stream().map(event -> event.split("[> ]")[1]))
                .containsExactly(expected.split(" "));
    }

    @Test
    void folderWithoutMailIsReadAsPartsOfALog() throws IOException {
        Files.writeString(folder.resolve("events.csv"), "a,b,5\n");
        assertThat(Reading.of(folder).events()).containsExactly("a>b 1970-01-01T00:00:05Z");
    }
}
