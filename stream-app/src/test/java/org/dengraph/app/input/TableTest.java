package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final String HEADER = "source,target,time\n";
    private static final String CLEAN = HEADER + "ann,zoë,989227800\nzoë,ann,990000000\n";
    private static final List<String> EVENTS = List.of("ann>zoë 2001-05-07T09:30:00Z", "zoë>ann 2001-05-16T08:00:00Z");

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\ufeffsource,target,time\r\nzoë,ann,990000000\rann,zoe\u0308,989227800",
                "sep=;\nFrom;To;Date\n\n;;\nann;zoë;07.05.2001 09:30\n   \nzoë;ann;16.05.2001 08:00\n",
                "Mail from ann to zoë\nFrom: 2001\n\nTimestamp\tNote\tRecipient\tSender\n989227800\ta, b\tzoë\tann\n990000000\t\tann\tzoë\n",
                "src|dst|ts|weight\n ann | zoë |9.892278e8|1.0\n# a comment\nzoë|ann|990000000000|\n",
                "\"from\", \"to\", \"time\", \"body\",\n\"ann\", \"zoë\", \"Mon, 7 May 2001 02:30:00 -0700 (PDT)\", \"say \"\"hi\"\"\n# now\",\nzoë,ann,2001-05-16 08:00,5\" disk,\n",
                "# Edges from sender to recipient\n# FromNodeId\tToNodeId\tTime\nann zoë 989227800\nzoë  ann\t990000000\n",
                "% asym positive\n% 2 2 2\nann zoë 1 989227800\nzoë ann 1\t990000000\n",
                "ann zoë 5/7/2001 9:30 AM\nzoë ann 5/16/2001 8:00 AM\n",
                "2001-05-07 09:30:00 ann zoë\n2001-05-16 08:00:00 zoë ann\n",
                "989227800,ann,zoë\n990000000,zoë,ann\n",
                "Date,Time,sender_id,receiver_id\n5/7/2001,9:30 AM,ann,zoë\n5/16/2001,08:00,zoë,ann\n",
                "date,timestamp,from,to\n2001-05-07,989227800,ann,zoë\n2001-05-16,990000000,zoë,ann\n",
                "\"source\" \"target\" \"time\"\n\"ann\" \"zoë\" 989227800\n\"zoë\" \"ann\" 990000000\n",
                "source,target,time\n1,ann,zoë,989227800\n2,zoë,ann,990000000\n",
                HEADER + "ann,zoë,989227800\n\ufeff" + HEADER + "zoë,ann,\"990,000,000\"\n",
                "{\"source\":\"ann\",\"target\":[\"zoë\"],\"time\":989227800}\n\n{\"watermark\":5}\n{\"source\":\"zoë\",\"target\":\"ann\",\"time\":\"16.05.2001 08:00\"}",
                "[{\"From\":\"ann\",\"To\":\"zoë\",\"Date\":\"5/7/2001 9:30\",\"x\":\"]\\\"\"},\n {\"From\":\"zoë\",\"To\":\"ann\",\"Date\":\"5/16/2001 8:00\"}]\n",
                "{\n \"src\":\"ann\",\n \"dst\":\"zoë\",\n \"ts\":989227800\n}\n{\n \"src\":\"zoë\",\n \"dst\":\"ann\",\n \"ts\":9.9e8\n}\n"
            })
    void everyFormGivesTheCleanEventsWithoutAWarning(String text) {
        Reading reading = Reading.of(text, "--strict");
        assertThat(reading.events()).isEqualTo(EVENTS);
        assertThat(reading.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void encodingsAreDetected(String encoding) {
        assertThat(Reading.of(CLEAN.getBytes(Charset.forName(encoding))).events())
                .isEqualTo(EVENTS);
    }

    @Test
    void encodingIsDecidedFromTheWholeFile() {
        String text = HEADER + "ann,bob,989227800\n".repeat(30_000) + "zoë,€,990000000\n";
        Reading reading = Reading.of(text.getBytes(Charset.forName("windows-1252")));
        assertThat(reading.events()).hasSize(30_001).endsWith("zoë>€ 2001-05-16T08:00:00Z");
        assertThat(reading.err()).contains("read as Windows-1252");
        byte[] cyrillic = CLEAN.replace("zoë", "Зоя").getBytes(Charset.forName("windows-1251"));
        assertThat(Reading.of(cyrillic, "--encoding", "windows-1251").events().get(0))
                .startsWith("ann>Зоя");
    }

    @Test
    void strayByteInUtf8CostsOnlyItsRow() {
        byte[] bytes = (CLEAN + "x,y,990000000\n").getBytes(UTF_8);
        bytes[bytes.length - 12] = (byte) 0xe9;
        Reading reading = Reading.of(bytes);
        assertThat(reading.events()).isEqualTo(EVENTS);
        assertThat(reading.err()).contains("line 4: the text is not valid UTF-8");
    }

    @Test
    void everyGzipMemberIsReadAndACutFileIsRefused() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (String line : CLEAN.lines().toList()) {
            try (OutputStream member = new GZIPOutputStream(file)) {
                member.write((line + "\n").getBytes(UTF_8));
            }
        }
        assertThat(Reading.of(file.toByteArray()).events()).isEqualTo(EVENTS);
        assertThatThrownBy(() -> Reading.of(Arrays.copyOf(file.toByteArray(), file.size() - 9)))
                .hasMessage("cannot read standard input: it is cut short");
    }

    @Test
    void flagsPickColumnsByPositionOrHeader() {
        String text = "when,x,a,b,n,tenant\n989227800,0,ann,bob,2,acme\n";
        List<String> expected = List.of("ann>bob 2001-05-07T09:30:00Z x2 in acme");
        assertThat(Reading.of(text, "--columns", "time,-,source,target,count,graph")
                        .events())
                .isEqualTo(expected);
        assertThat(Reading.of(text, "--source-field=A", "--target-field=b", "--count-field=n", "--graph-field=tenant")
                        .events())
                .isEqualTo(expected);
        assertThat(Reading.of("a,b,,c,5", "--columns", "source,target,target,target,time")
                        .events())
                .containsExactly("a>b 1970-01-01T00:00:05Z", "a>c 1970-01-01T00:00:05Z");
        assertThat(Reading.refusal(CLEAN, "--count-field", "n")).contains("no field 'n'", "'source', 'target'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b;c", "b; c; b;", "b|c", "\"b, c\"", "\"['b', 'c']\"", "\"[\"\"b\"\",\"\"c\"\"]\""})
    void cellMayHoldSeveralTargets(String cell) {
        assertThat(Reading.of(HEADER + "a," + cell + ",0\n").events())
                .containsExactly("a>b 1970-01-01T00:00:00Z", "a>c 1970-01-01T00:00:00Z");
    }

    @Test
    void commaThatOccursInASourceIsPartOfNames() {
        String first = HEADER + "a,\"Lee, Bo\",0\n";
        assertThat(Reading.of(first + "\"Lee, Bo\",\"Wu, Al; a\",1\n").events())
                .containsExactly(
                        "a>Lee, Bo 1970-01-01T00:00:00Z",
                        "Lee, Bo>a 1970-01-01T00:00:01Z",
                        "Lee, Bo>Wu, Al 1970-01-01T00:00:01Z");
        assertThat(Reading.of(first).err()).contains("read as 2 targets", "--target-separator none");
        assertThat(Reading.of(first, "--target-separator", "none").events()).hasSize(1);
    }

    @Test
    void thousandsMarksAreReadWhereTheyCannotBeDecimalMarks() {
        assertThat(Reading.of("from,to,time,count\na,b,0,\"1,200\"\na,b,0,1 200\n")
                        .events())
                .containsExactly("a>b 1970-01-01T00:00:00Z x1200", "a>b 1970-01-01T00:00:00Z x1200");
    }

    @Test
    void caseTwinsGetAWarningOrAreJoined() {
        String text = HEADER + "Ann,bob,0\nANN,bob;Bob,0\n";
        assertThat(Reading.of(text).err()).contains("differ only by case", "--ignore-case");
        Reading joined = Reading.of(text, "--ignore-case", "--distinct");
        assertThat(joined.events()).containsExactly("ann>bob 1970-01-01T00:00:00Z");
        assertThat(joined.err()).contains("1 repeat dropped").doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b,soon          | the time 'soon'
            a,b,2999-01-01    | in the future
            ,b,5              | the source is empty
            a,b               | the time is empty
            1,2,3,989227800   | 4 cells instead of 3
            "a,b,5            | quote is not closed
            """)
    void badRowIsSkippedWithItsLineOrFatalWhenStrict(String row, String cause) {
        String text = HEADER + "ann,zoë,989227800\n" + row + "\n\"zoë\",ann,990000000\n";
        Reading reading = Reading.of(text);
        assertThat(reading.events()).isEqualTo(EVENTS);
        assertThat(reading.err())
                .contains("warning: standard input line 3: ", cause, "4 rows: 2 used, 1 heading, 1 skipped");
        assertThat(Reading.refusal(text, "--strict")).contains("line 3", cause);
    }

    @Test
    void onlyTheFirstFewBadRowsAreShownAndMostlyBadIsFatal() {
        Reading reading = Reading.of(HEADER + "a,b,5\n".repeat(9) + "a,b,x\n".repeat(8));
        assertThat(reading.err().lines().filter(line -> line.contains("'x'"))).hasSize(5);
        assertThat(reading.err()).contains("3 more bad rows skipped", "8 skipped (8 invalid)");
        assertThat(Reading.refusal("5,a,b\n6,b,a\n", "--columns", "source,target,time"))
                .contains("most rows", "separated by commas", "time in column 3", "--columns");
    }

    @Test
    void rowsPastALimitAreSkippedWithTheLimitNamed() {
        String text = CLEAN + "a,b," + "9".repeat(5 << 20) + "\r\n" + "a".repeat(257) + ",b,5\n" + "a,"
                + "b;".repeat(10_001) + ",5\n" + "a,b,5\n";
        Reading reading = Reading.of(text);
        assertThat(reading.events()).hasSize(3);
        assertThat(reading.err()).containsSubsequence("line 4", "1 MiB", "line 5", "256 bytes", "line 6", "10,000");
        assertThat(Reading.refusal("x".repeat(5 << 20))).contains("1 MiB");
        assertThat(Reading.refusal("[" + "[".repeat(100) + "]".repeat(100) + "]"))
                .contains("not a JSON object");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2~2 3                                  | does not look like an event log
            ann 2001-05-07~bob 2001-05-08~Cy Lee 2001-05-09 | does not look like an event log
            % sym positive~1 2 5~2 3 1               | without times
            source,target,weight~1,2,3               | no time field
            10 1 2~20 2 3~30 3 1                     | --columns time,source,target
            31220 1 2 3B 3B~31240 2 1 3B 3B          | --columns time,source,target
            a,b,c,d~x,y,z,989227800                  | --source-field
            target,time,count~a,2001-05-07,2         | cannot tell which columns
            source,from,to,time~crm,a,b,5            | could be the source
            from,to,date~a,b,20010507                | --time-format yyyyMMdd
            from,to,date~a,b,37018.4                 | --time-format excel
            from,to,date~a,b,01/02/2001              | --time-format dmy
            from,to,date~a,b,13/02/2001~a,b,2/13/2001 | with the month first
            from;to;time;count~a;b;5;1.200           | thousands mark
            {~"events": [~]}                         | top level
            [{"source":1,"target":2,"time":3},       | cut short
            """)
    void doubtIsRefusedWithTheWayOut(String text, String words) {
        assertThat(Reading.refusal(text.replace('~', '\n'))).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            source,target,time~#general,b,5~a,b,5                   | taken for a comment
            payer,payee,day~a,b,2001-05-07                          | does not name source and target
            from,to,cc,date~a,b,c,2001-05-07                        | 'cc' is not read
            1 2 5 989227800                                         | taken for a count
            1 2 5~2 1 3                                             | as small as weights
            % sym positive~1 2 1 989227800                          | --undirected
            from,to,date~a,b,12/31/01                               | the year 2001
            a,b,989227800~b,a,989227800~a,c,989227800~a,b,989227801~a,b,98 | damaged time
            {"source":1,"target":2,"time":3,"weight":4}             | --count-field
            from,to,time~1,2.0,5~2,1.0,6                            | seem to be one, as '2.0' and '2'
            from,to,time~Ann <ANN@x>,b@x,5~b@x,ann@x,6              | seem to be one
            from,to,time~bob,ann,5~ann,ｂｏｂ,6                      | seem to be one
            from,to,time~a,NULL,5                                   | missing value
            source,target,time                                      | no events
            """)
    void guessGetsAWarning(String text, String words) {
        assertThat(Reading.of(text.replace('~', '\n')).err()).contains("warning", words);
    }

    @Test
    void badJsonRecordCostsOnlyItself() {
        String good = "{\"source\":1,\"target\":2,\"time\":3}";
        String huge = "{\"x\":\"" + "x".repeat(2 << 20) + "\"}";
        for (String text : List.of(
                String.join("\n", "{\"source\":", good, huge, good),
                "[" + String.join(",\n", "{\"source\":}", good, huge, good) + "]")) {
            Reading reading = Reading.of(text);
            assertThat(reading.events()).hasSize(2);
            assertThat(reading.err()).containsSubsequence("line 1: ", "not valid JSON", "line 3: ", "1 MiB");
        }
    }
}
