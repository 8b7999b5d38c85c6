package org.dengraph.app.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dengraph.app.event.Decoded.Event;
import org.dengraph.app.event.Decoded.Rejection;
import org.dengraph.app.event.Decoded.Watermark;
import org.dengraph.model.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventDecoderTest {
    private static final long STAMP = 42;
    private final EventDecoder decoder = new EventDecoder(EventFormat.defaults());

    private Decoded decode(String json) {
        return decoder.decode(json.replace('\'', '"').getBytes(UTF_8), STAMP);
    }

    private static void assertRejected(Decoded decoded, Reason reason, String words) {
        assertThat(decoded).isInstanceOfSatisfying(Rejection.class, rejection -> {
            assertThat(rejection.reason()).isEqualTo(reason);
            assertThat(rejection.sentence()).contains(words);
        });
    }

    @Test
    void namesAreNormalisedAndRepeatedTargetsCountOnce() {
        assertThat(decode("{'source':7,'target':[' e\\u0301','\\u00e9',7],'x':{'source':1},'count':2.0,'graph':'a-1'}"))
                .isEqualTo(new Event("a-1", "7", List.of("é", "7"), STAMP, 2));
    }

    @Test
    void watermarkIsAnUnknownFieldInAnEvent() {
        assertThat(decode("{'watermark':'1970-01-02'}")).isEqualTo(new Watermark(86_400_000));
        assertThat(decode("{'watermark':[true],'source':'a','target':'b','time':null}"))
                .isEqualTo(new Event("default", "a", List.of("b"), STAMP, 1));
    }

    @Test
    void fieldsAndUnitCanBeChosen() {
        EventDecoder custom = new EventDecoder(new EventFormat("f", "t", "at", "n", "g", EpochUnit.MILLISECONDS));
        assertThat(custom.decode("{\"f\":1,\"t\":2,\"at\":5,\"n\":3,\"g\":\"x\",\"source\":[]}".getBytes(UTF_8), 0))
                .isEqualTo(new Event("x", "1", List.of("2"), 5, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '2001-05-07T09:30:00Z'                    | 2001-05-07T09:30:00Z
            '2001-05-07 09:30'                        | 2001-05-07T09:30:00Z
            '2001-05-07'                              | 2001-05-07T00:00:00Z
            '20010507T113000+0200'                    | 2001-05-07T09:30:00Z
            '2001-05-07T04:30:00,123999-05'           | 2001-05-07T09:30:00.123Z
            '2001-05-07T11:30+02:00[Europe/Paris]'    | 2001-05-07T09:30:00Z
            '2001-W19-1T09:30Z'                       | 2001-05-07T09:30:00Z
            '2001-127'                                | 2001-05-07T00:00:00Z
            '2001-05-06T24:00:00'                     | 2001-05-07T00:00:00Z
            '1998-12-31T23:59:60Z'                    | 1998-12-31T23:59:59Z
            989227800                                 | 2001-05-07T09:30:00Z
            '989227800000'                            | 2001-05-07T09:30:00Z
            989227800000999                           | 2001-05-07T09:30:00Z
            1989227800001999999                       | 2033-01-13T11:16:40.001Z
            9.892278005e8                             | 2001-05-07T09:30:00.500Z
            -0.0001                                   | 1969-12-31T23:59:59.999Z
            99999999999                               | 5138-11-16T09:46:39Z
            100000000000                              | 1973-03-03T09:46:40Z
            """)
    void readsTimes(String time, Instant expected) {
        assertThat(decode("{'source':'a','target':'b','time':" + time + "}"))
                .isEqualTo(new Event("default", "a", List.of("b"), expected.toEpochMilli(), 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                               | MALFORMED | not a JSON object
            [1]                                              | MALFORMED | not a JSON object
            {'source':'a'                                    | MALFORMED | not valid JSON
            {'source':'a','target':'b'}{}                    | MALFORMED | goes on
            {'source':'a','source':'b'}                      | MALFORMED | twice
            {'source':'a'}                                   | MISSING   | 'target'
            {'source':' ','target':'b'}                      | MISSING   | empty
            {'source':'a','target':[]}                       | MISSING   | empty
            {'source':1.5,'target':'b'}                      | INVALID   | string or an integer
            {'source':'a','target':[['b']]}                  | INVALID   | string or an integer
            {'source':'a\\ud800','target':'b'}               | INVALID   | surrogate
            {'source':'a','target':'b','graph':'a/b'}        | INVALID   | letters
            {'source':'a','target':'b','count':1.5}          | INVALID   | whole number
            {'source':'a','target':'b','count':0}            | LIMIT     | 1,000,000,000
            {'source':'a','target':'b','count':1000000001}   | LIMIT     | 1,000,000,000
            {'source':'a','target':'b','time':'2001-02-29'}  | INVALID   | 2001-02-29
            {'source':'a','target':'b','time':1e999999999}   | INVALID   | 9999
            {'source':'a','target':'b','time':1e-999999999}  | INVALID   | 9999
            {'source':'a','target':'b','time':-99999999999}  | INVALID   | 9999
            {'watermark':'soon'}                             | INVALID   | watermark
            """)
    void rejectsWithTheCause(String json, Reason reason, String words) {
        assertRejected(decode(json), reason, words);
    }

    @Test
    void rejectsWhatIsNotUtf8() {
        String json = "{\"source\":\"é\",\"target\":\"b\"}";
        assertThat(decoder.decode(null, 0)).isEqualTo(Decoded.Skipped.TOMBSTONE);
        for (var charset : List.of(ISO_8859_1, UTF_16, UTF_16LE)) {
            assertRejected(decoder.decode(json.getBytes(charset), 0), Reason.MALFORMED, "UTF-8");
        }
    }

    @Test
    void limitsAreExact() {
        for (int over = 0; over <= 1; over++) {
            String targets =
                    IntStream.range(0, 10_000 + over).mapToObj(String::valueOf).collect(Collectors.joining(","));
            String start = "{'source':'a','target':'b','x':";
            List<String> records = List.of(
                    "{'source':'" + "é😀".repeat(42) + "a".repeat(4 + over) + "','target':'b'}",
                    "{'source':'a','target':[" + targets + "]}",
                    start + "[".repeat(63 + over) + "]".repeat(63 + over) + "}",
                    start + "'" + "x".repeat((1 << 20) - start.length() - 3 + over) + "'}");
            for (String json : records) {
                if (over == 0) {
                    assertThat(decode(json)).isInstanceOf(Event.class);
                } else {
                    assertRejected(decode(json), Reason.LIMIT, "limit of");
                }
            }
        }
    }

    @Test
    void isoTimesAgreeWithTheJdk() {
        Random random = new Random(1);
        for (int i = 0; i < 5_000; i++) {
            long millis = random.nextLong(Times.MIN_MILLIS + 86_400_000, Times.MAX_MILLIS - 86_400_000);
            String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    Instant.ofEpochMilli(millis).atOffset(ZoneOffset.ofTotalSeconds(random.nextInt(-72, 73) * 900)));
            assertThat(Times.parse(text, null, ZoneOffset.UTC)).as(text).isEqualTo(millis);
        }
    }

    @Test
    void damagedRecordsGiveAValidEventOrAPrintableRejection() {
        Random random = new Random(2);
        List<String> seeds = List.of(
                "{\"source\":\"änn\",\"target\":[\"b\\u00e9\",7],\"time\":\"2001-05-07T09:30:00.5+02:00\",\"x\":[{}]}",
                "{\"source\":1,\"target\":\"😀\",\"time\":9.8e11,\"count\":20,\"graph\":\"g\"}",
                "{\"watermark\":\"2001-W19-1T09\"}");
        for (int i = 0; i < Fuzz.rounds(30_000); i++) {
            byte[] bytes = Fuzz.damage(seeds.get(i % seeds.size()).getBytes(UTF_8), random);
            Decoded decoded = decoder.decode(bytes, STAMP);
            if (decoded instanceof Rejection rejection) {
                assertThat(rejection.sentence().chars().noneMatch(Character::isISOControl))
                        .isTrue();
            } else if (decoded instanceof Event event) {
                assertThat(event.source()).isNotEmpty().isEqualTo(Names.normalize(event.source()));
                assertThat(event.timeMillis()).isBetween(Times.MIN_MILLIS, Times.MAX_MILLIS);
                assertThat(event.count()).isBetween(1L, EventRules.MAX_COUNT);
            }
        }
    }

    @Test
    void pathsReachIntoObjectsAndThroughListsAndAnExactNameWins() {
        EventFormat format = new EventFormat("/user/id", "mentions.name", "meta.ts", "count", "graph", null);
        assertThat(
                        decode(
                                format,
                                "{'user':{'id':7},'mentions':[{'name':'a'},{},{'name':['b','a']}],'meta':{'ts':1},'meta.ts':2}"))
                .isEqualTo(new Event("default", "7", List.of("a", "b"), 2000, 1));
    }

    @Test
    void absentPathIsRejectedAndAbsentFlatNameFallsBackUnlessRequired() {
        String json = "{'source':'a','target':'b','meta':{'when':1}}";
        assertRejected(
                decode(new EventFormat("source", "target", "meta.ts", "count", "graph", null), json),
                Reason.MISSING,
                "'meta.when'");
        assertRejected(
                decode(new EventFormat("source", "target", "time", "count", "meta.tenant", null), json),
                Reason.MISSING,
                "'meta.tenant'");
        String timed = "{'source':'a','target':'b','time':1}";
        assertThat(((Event) decode(new EventFormat("source", "target", "time", "count", "tenant", null), timed))
                        .fallback())
                .contains("'tenant' is missing");
        assertRejected(
                decode(
                        new EventFormat(
                                "source", "target", "time", "count", "tenant", null, List.of(), List.of(), true),
                        timed),
                Reason.MISSING,
                "'tenant'");
    }

    @Test
    void filtersPickEventsAndTargetFieldsPrefixTheirValues() {
        EventFormat format = new EventFormat(
                "source",
                "target",
                "time",
                "count",
                "graph",
                null,
                List.of("device", "card"),
                List.of(RecordFilter.parse("op=c,r")),
                false);
        assertThat(decode(format, "{'op':'r','source':'a','device':41,'card':['7',' ']}"))
                .isEqualTo(new Event("default", "a", List.of("device:41", "card:7"), STAMP, 1));
        assertThat(decode(format, "{'op':'d'}")).isEqualTo(Decoded.Skipped.FILTERED);
        assertThat(decode(format, "{'op':'c','source':'a'}")).isEqualTo(Decoded.Skipped.WITHOUT_TARGET);
        assertThat(decode(format, "{'watermark':1}")).isEqualTo(new Watermark(1000));
    }

    private static Decoded decode(EventFormat format, String json) {
        return new EventDecoder(format).decode(json.replace('\'', '"').getBytes(UTF_8), STAMP);
    }
}
