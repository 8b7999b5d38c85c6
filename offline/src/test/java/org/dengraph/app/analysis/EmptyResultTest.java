package org.dengraph.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tree algorithms do when they find nothing at first. */
class EmptyResultTest {
    private static final List<String> CLIQUE = List.of("ada", "bo", "cleo", "dov", "eli");

    /** The guests know only ada, so all their pairs have the cosine 1 and come before the clique's. */
    private static Graph cliqueWithGuests(int guests) {
        GraphBuilder builder = new GraphBuilder();
        CLIQUE.forEach(member -> CLIQUE.forEach(other -> builder.add(member, other, 1)));
        for (int guest = 0; guest < guests; guest++) {
            builder.add("ada", "guest" + guest, 1);
        }
        return builder.build();
    }

    private static Analysis run(String job, Graph graph) {
        return Job.parse(job).run(graph, Progress.NONE);
    }

    private static String reason(Analysis analysis) {
        assertThat(analysis.findings()).isEmpty();
        return analysis.notes().get(analysis.notes().size() - 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 200_000})
    void leavesOfAHubDoNotHideAClique(int guests) {
        assertThat(run("hierarchy", cliqueWithGuests(guests)).findings())
                .extracting(Finding::members)
                .containsExactly(CLIQUE.subList(1, 5));
    }

    @Test
    void thresholdThatTheFirstTauSatisfiesKeepsItsResult() {
        Graph graph = JobTest.randomGraph();
        List<Finding> ofFirstTau =
                run("hierarchy --tau 1 --min-density 0.05", graph).findings();

        assertThat(ofFirstTau).isNotEmpty();
        // Nothing reaches the density 1, so the tree of all pairs is built as well.
        assertThat(run("hierarchy --min-density 0.05,1", graph).findings()).hasToString(ofFirstTau.toString());
    }

    @Test
    void givenTauIsKeptAndTheAdviceIsToLeaveItOut() {
        assertThat(reason(run("hierarchy --tau 1", cliqueWithGuests(12))))
                .contains("may still have dense subgraphs", "Try without --tau");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hierarchy --min-size 5", "transition --min-size 8"})
    void advisedDensityGivesAResult(String job) {
        Graph graph = JobTest.randomGraph();
        Matcher advice = Pattern.compile("Try (--min-density [0-9.]+), or the algorithm '(.+)'")
                .matcher(reason(run(job + " --min-density 0.99", graph)));

        assertThat(advice.find()).isTrue();
        assertThat(run(job + " " + advice.group(1), graph).findings()).isNotEmpty();
        assertThat(run(advice.group(2), graph).findings()).isNotEmpty();
    }
}
