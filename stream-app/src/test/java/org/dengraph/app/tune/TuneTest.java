package org.dengraph.app.tune;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dengraph.app.PublicData;
import org.dengraph.app.cli.Cli;
import org.dengraph.model.Dengraph;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuneTest {
    private static final int ACTORS = 40;
    private static final int TEAM = 8;

    @TempDir
    Path folder;

    private record Event(String graph, int source, int target, int second) {}

    /** Teams that talk a lot, a little talk between them, and a silence longer than the window in the middle. */
    private static List<Event> teams(int perSecond, String... graphs) {
        Random random = new Random(5);
        List<Event> events = new ArrayList<>();
        for (int second = 0; second < 300; second += second == 150 ? 70 : 1) {
            for (int i = 0; i < perSecond; i++) {
                int source = random.nextInt(ACTORS);
                int target =
                        random.nextInt(8) == 0 ? random.nextInt(ACTORS) : source / TEAM * TEAM + random.nextInt(TEAM);
                events.add(new Event(graphs[random.nextInt(graphs.length)], source, target, second));
            }
        }
        return events;
    }

    private static Cli.Result tune(List<Event> events, Object... flags) {
        StringBuilder text = new StringBuilder("graph,source,target,time\n");
        events.forEach(e -> text.append(e.graph() + "," + e.source() + "," + e.target() + "," + e.second() + "\n"));
        return new Cli().stdin(text.toString()).run("tune", "-", "--window=40s", "--step=10s", List.of(flags));
    }

    /** The last actor has no group. */
    private Path labels() throws IOException {
        StringBuilder text = new StringBuilder("\ufeffStaff, May\r\n\r\nTeam;Name\r\n");
        for (int actor = 0; actor < ACTORS - 1; actor++) {
            text.append("team " + actor / TEAM + ";" + actor + "\r\n");
        }
        return Files.writeString(folder.resolve("teams.csv"), text);
    }

    @Test
    void figuresEqualACountOfEveryStep() throws IOException {
        List<Event> events = teams(16, "a", "b");
        List<String> rows = tune(events, "--epsilons=1/2,1,1/3", "--etas=2,4", "--labels", labels(), "--format=csv")
                .lines();
        assertThat(rows).hasSize(7);
        assertThat(rows.get(0))
                .isEqualTo("epsilon,eta,noise,communities,largest,change,adjustedRand,precision,recall,recommended");
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",");
            Settings settings = Settings.defaults()
                    .withDensity(cells[0], Integer.parseInt(cells[1]))
                    .withWindow(Duration.ofSeconds(40), Duration.ofSeconds(10));
            Count count = new Count();
            count.graph(events.stream().filter(e -> e.graph().equals("a")).toList(), settings);
            count.graph(events.stream().filter(e -> e.graph().equals("b")).toList(), settings);
            double[] expected = count.figures();
            for (int i = 0; i < expected.length; i++) {
                assertThat(Double.parseDouble(cells[2 + i]))
                        .as("figure %d of %s", i, row)
                        .isCloseTo(expected[i], within(1e-9 + Math.abs(expected[i]) / 1000));
            }
        }
    }

    @Test
    void recommendedSettingFindsPlantedTeamsWithAndWithoutLabels() throws IOException {
        List<Event> events = teams(30, "g");
        Cli.Result labelled = tune(events, "--labels", labels(), "--format=csv");
        assertThat(labelled.err()).contains("39 of 39", "agrees best with the known groups");
        Cli.Result unaided = tune(events, "--format=text");
        String chosen = unaided.lines().stream()
                .filter(line -> line.contains("<--"))
                .findFirst()
                .orElseThrow()
                .split("<--")[1]
                .strip();
        assertThat(unaided.out()).contains("Recommended: " + chosen + ", since");
        assertThat(labelled.lines())
                .filteredOn(row -> row.split(",")[9].equals("true") || row.endsWith(",'" + chosen))
                .isNotEmpty()
                .allMatch(row -> Double.parseDouble(row.split(",")[6]) > 0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"primaryschool", "highschool2013"})
    void withoutLabelsItRecommendsWhatFindsTheClassesOfASchool(String school) {
        Path log = PublicData.file("data/labelled/" + school + ".csv.gz");
        String flags =
                new Cli().run("tune", log, "--window=all").err().replaceAll("(?s).*Recommended: (.*), since.*", "$1");
        Cli.Result scored = new Cli()
                .run(
                        "tune",
                        log,
                        "--window=all",
                        "--step=5200w",
                        "--format=csv",
                        "--labels",
                        PublicData.file("data/labelled/" + school + "-groups.csv"));
        assertThat(scored.lines())
                .filteredOn(row -> row.endsWith(",'" + flags))
                .singleElement()
                .matches(row -> Double.parseDouble(row.split(",")[6]) >= 0.9);
    }

    @Test
    void accountsAndDevicesGetSharedTargetsFromTuneAndFromReplay() {
        String logins = IntStream.range(0, 200)
                .mapToObj(i -> "acct" + i + ",device" + i / 5 + "," + i + "\nacct" + i + ",wifi," + i)
                .collect(joining("\n", "source,target,time\n", "\n"));
        assertThat(new Cli().stdin(logins).run("tune", "-").err())
                .contains("Recommended: --closeness shared-targets --epsilon 1 --eta 3,");
        assertThat(new Cli().stdin(logins).run("replay", "-").err()).contains("Try --closeness shared-targets");
        assertThat(new Cli()
                        .stdin(logins)
                        .run("replay", "-", "--closeness=shared-targets")
                        .err())
                .contains("'wifi' (200 users)");
    }

    @Test
    void enronIsScoredAgainstItsDepartments() {
        Cli.Result result = new Cli()
                .run(
                        "tune",
                        PublicData.file("data/events/enron.csv"),
                        List.of("--window=28d", "--step=7d", "--labels"),
                        PublicData.file("data/events/enron-departments.csv"));
        assertThat(result.lines()).hasSizeGreaterThan(20).allMatch(line -> line.contains("\"adjustedRand\":"));
        assertThat(result.lines())
                .filteredOn(line -> line.contains("\"recommended\":true"))
                .hasSize(1);
        assertThat(result.err()).contains("154 of 156", "Recommended: --");
    }

    @Test
    void giantIsNotRecommendedAsSeparateCommunities() {
        assertThat(tune(teams(30, "g"), "--epsilons=1", "--etas=3").err())
                .contains("no setting finds separate communities")
                .containsPattern("(9\\d|100)% of the members in the largest");
    }

    @Test
    void gridThatFindsNothingSaysWhy() {
        Cli.Result result = tune(List.of(new Event("g", 1, 2, 0), new Event("g", 1, 3, 0)), "--epsilons=1/2");
        assertThat(result.out()).contains("\"noise\":1.0").doesNotContain("true");
        assertThat(result.err()).contains("almost no pair answers back").doesNotContain("Recommended");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ann,x~bob,y | 'ann' has none
            1,x~2,y~1,y | line 3: '1' is in two groups
            1~2         | no rows with an actor and a group
            """)
    void labelsThatCannotWorkAreRefused(String text, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("labels.csv"), text.replace('~', '\n'));
        Cli.Result result = tune(teams(1, "g"), "--labels", file);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(words);
    }

    /** The definitions, applied to the whole state after every step. */
    private static final class Count {
        private double active;
        private double members;
        private double largest;
        private double communitiesTimesActive;
        private double changed;
        private double couldChange;

        /** By whether the pair shares a community, and whether it shares a group. */
        private final double[][] pairs = new double[2][2];

        void graph(List<Event> events, Settings settings) {
            Dengraph engine = new Dengraph(settings, change -> {});
            events.forEach(e -> engine.add("" + e.source(), "" + e.target(), 1000L * e.second(), 1));
            Map<Integer, List<Long>> before = Map.of();
            for (int end = 10; end <= 300; end += 10) {
                engine.advanceTo(1000L * end);
                Set<Integer> actors = new TreeSet<>();
                for (Event e : events) {
                    if (e.second() >= end - 40 && e.second() < end && e.source() != e.target()) {
                        actors.addAll(List.of(e.source(), e.target()));
                    }
                }
                Map<Integer, List<Long>> after = new HashMap<>();
                actors.forEach(
                        actor -> after.put(actor, engine.membership("" + actor).communities()));
                after.values().removeIf(List::isEmpty);
                active += actors.size();
                members += after.size();
                largest += engine.communities().stream()
                        .mapToInt(one -> one.members().size())
                        .max()
                        .orElse(0);
                communitiesTimesActive += engine.communities().size() * actors.size();
                if (end > 10) {
                    compare(before, after);
                }
                actors.remove(ACTORS - 1);
                countPairs(actors, after);
                before = after;
            }
        }

        private void compare(Map<Integer, List<Long>> before, Map<Integer, List<Long>> after) {
            Set<Integer> either = new HashSet<>(before.keySet());
            either.addAll(after.keySet());
            couldChange += either.size();
            either.removeIf(
                    actor -> after.containsKey(actor) && after.get(actor).equals(before.get(actor)));
            changed += either.size();
        }

        private void countPairs(Set<Integer> actors, Map<Integer, List<Long>> state) {
            for (int one : actors) {
                for (int other : actors) {
                    boolean together = state.containsKey(one)
                            && state.containsKey(other)
                            && state.get(one).get(0).equals(state.get(other).get(0));
                    pairs[together ? 1 : 0][one / TEAM == other / TEAM ? 1 : 0] += one < other ? 1 : 0;
                }
            }
        }

        double[] figures() {
            double both = pairs[1][1];
            double neither = pairs[0][0];
            double wrong = pairs[1][0];
            double missed = pairs[0][1];
            return new double[] {
                1 - members / active,
                communitiesTimesActive / active,
                members == 0 ? 0 : largest / members,
                members == 0 ? 0 : changed / couldChange,
                2
                        * (both * neither - wrong * missed)
                        / ((both + missed) * (missed + neither) + (both + wrong) * (wrong + neither)),
                both == 0 ? 0 : both / (both + wrong),
                both / (both + missed)
            };
        }
    }
}
