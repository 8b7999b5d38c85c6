package org.dengraph.app.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.dengraph.app.PublicData;
import org.dengraph.app.cli.Cli;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final String HEADER = "source,target,time,count\n";

    private static Cli.Result replay(String text, Object... flags) {
        return new Cli().stdin(text).run("replay", "-", List.of(flags));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enron-weekly     | enron.csv                     | --window 7d --step 7d --epsilon 1/3 --eta 3
            enron-sliding    | enron.csv                     | --window 28d --step 1d --epsilon 1/3 --eta 3
            enron-cumulative | enron.csv                     | --window all --step 1h --epsilon 1/3 --eta 5
            email-eu-weekly  | email-Eu-core-temporal.txt.gz | --window 14d --step 7d --epsilon 1/3 --eta 5
            primaryschool    | primaryschool.csv.gz          | --window 1h --step 10m --epsilon 1/6 --eta 4 --undirected --columns time,source,target
            enron-contacts   | enron.csv                     | --window 91d --step 7d --closeness shared-contacts
            enron-contacts-narrow | enron.csv                | --window 182d --step 1d --closeness shared-contacts --epsilon 1/2 --eta 4 --contacts 6 --similarity 9/10
            highschool-contacts | ../labelled/highschool2013.csv.gz | --window 2d --step 6h --closeness shared-contacts
            enron-targets    | enron.csv                     | --window 28d --step 7d --closeness shared-targets --epsilon 1/2 --hub-size 5 --min-shared 2
            digg-targets     | out.munmun_digg_reply         | --window 1d --step 1d --closeness shared-targets --min-shared 2
            email-eu-hubs    | email-Eu-core-temporal.txt.gz | --window 28d --step 14d --hub-size 6
            """)
    void publicLogsGiveTheExpectedBytes(String log, String file, String flags) throws IOException {
        Cli.Result result = new Cli().run("replay", PublicData.file("data/events/" + file), List.of(flags.split(" ")));
        assertThat(result.status()).isZero();
        assertThat(result.out()).isEqualTo(Files.readString(PublicData.file("expected/" + log + ".jsonl")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            out.munmun_digg_reply | --strict     | 87,627 used     | almost no pair answers back
            enron-priebe.csv.gz   | --distinct   | 38,184 events   | 87,225 repeats dropped
            enron-wide.csv.gz     | --step=1d    | 314,344 rows    | (16 future)
            """)
    void otherPublicLogsWorkAsTheyAre(String file, String flag, String account, String remark) {
        Cli.Result result = new Cli().run("replay", PublicData.file("data/events/" + file), flag);
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains(account, remark);
    }

    /** Names come and go, so that with --distinct their numbers are reused. */
    @ParameterizedTest
    @ValueSource(strings = {"--strict", "--distinct"})
    void graphsShareOneClockAndComeByStepThenName(String flag) {
        Settings settings =
                Settings.defaults().withDensity("1/2", 3).withWindow(Duration.ofSeconds(30), Duration.ofSeconds(5));
        Random random = new Random(7);
        List<String> rows = new ArrayList<>();
        List<ChangeJson.Parsed> expected = new ArrayList<>();
        for (String graph : List.of("m", "B", "z", "a")) {
            Dengraph engine = new Dengraph(settings, change -> expected.add(new ChangeJson.Parsed(graph, change)));
            int start = graph.equals("m") ? 0 : 100 + random.nextInt(100);
            for (int second = start; second < start + 600; second++) {
                for (int count = 1; count <= 9; count++) {
                    String source = "n" + (second / 10 + random.nextInt(40));
                    String target = "n" + (second / 10 + random.nextInt(40));
                    engine.add(source, target, 1000L * second, count);
                    rows.add(source + "," + target + "," + second + "," + count + "," + graph);
                }
            }
            engine.advanceTo(settings.stepEnd(810_000));
        }
        rows.add("self,self,810,1,last");
        Collections.shuffle(rows, random);
        expected.sort(
                Comparator.<ChangeJson.Parsed>comparingLong(one -> one.change().timeMillis())
                        .thenComparing(ChangeJson.Parsed::graph));
        Cli.Result result = replay(
                "source,target,time,count,graph\n" + String.join("\n", rows),
                "--epsilon=1/2",
                "--window=30s",
                "--step=5s",
                flag);
        assertThat(result.lines())
                .hasSizeGreaterThan(300)
                .isEqualTo(expected.stream()
                        .map(one -> new String(ChangeJson.write(one.graph(), one.change()), UTF_8))
                        .toList());
    }

    @Test
    void logEndsWithTheStepOfTheLastEvent() {
        String trio = HEADER + "a,b,0,3\na,c,0,3\n";
        assertThat(replay(trio + "x,x,9,1\n", "--undirected", "--window=10s").lines())
                .hasSize(1);
        assertThat(replay(trio + "x,x,10,1\n", "--undirected", "--window=10s").lines())
                .last()
                .asString()
                .contains("REMOVE", "1970-01-01T00:00:11Z");
    }

    @Test
    void summarySaysWhatEpsilonMeans() {
        assertThat(replay(HEADER + "a,b,0,4\nb,a,0,4\n", "--epsilon=0.33", "--eta=2")
                        .err())
                .contains("4 interactions each way", "1 change of 1 community")
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,0,9~a,c,0,9                                 | almost no pair answers back     | --undirected
            a,b,0,2~b,a,0,2~a,c,0,2~c,a,0,2                 | no pair has more than 2         | --epsilon 1/2
            a,b,0,3~b,a,0,3~a,c,9000000,3~c,a,9000000,3     | no actor has 2 close actors     | a longer --window
            a,a,0,3                                         | between actors and themselves   | columns
            """)
    void findingNothingComesWithItsCause(String rows, String cause, String remedy) {
        Cli.Result result = replay(HEADER + rows.replace('~', '\n'));
        assertThat(result.status()).isZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("no community was found", cause, remedy);
    }

    @Test
    void giantCommunityGetsAHintAndSeparateOnesDoNot() {
        StringBuilder teams = new StringBuilder(HEADER);
        for (int actor = 0; actor < 60; actor++) {
            teams.append("a" + actor + ",lead" + actor / 12 + ",0,3\n");
            teams.append("lead" + actor / 12 + ",lead" + actor % 5 + "," + actor + ",1\n");
        }
        assertThat(replay(teams.toString(), "--undirected", "--step=1h", "--epsilon=1")
                        .err())
                .contains("one giant community holds 100%", "--epsilon 1/2");
        assertThat(replay(teams.toString().replaceAll("(?m)^lead.*\n", ""), "--undirected")
                        .err())
                .contains("5 left at the end")
                .doesNotContain("giant");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "jsonl", "csv"})
    void namesStayTextInEveryFormat(String format) {
        Cli.Result result = replay(
                HEADER + "=cmd(),b\033[2J,0,3\n=cmd(),c,0,3\na,b,\033[2J,1\n", "--undirected", "--format", format);
        assertThat(result.out()).contains("=cmd()", "b\\u001b[2J").doesNotContainPattern("(^|[,;\n])\"?=|\033");
        assertThat(result.err()).contains("line 4").doesNotContain("\033");
    }

    @Test
    void emptyInputIsNoErrorButABadRowWithStrictPrintsNothing() {
        assertThat(replay("").status()).isZero();
        Cli.Result strict = replay(HEADER + "a,b,0,3\na,c,0,3\na,b,soon,1\n", "--undirected", "--strict");
        assertThat(strict.status()).isEqualTo(2);
        assertThat(strict.out()).isEmpty();
    }
}
