package org.dengraph.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.output.Console;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
    static Graph randomGraph() {
        Random random = new Random(1);
        GraphBuilder builder = new GraphBuilder();
        for (int link = 0; link < 1500; link++) {
            builder.add("actor " + random.nextInt(200), "actor " + random.nextInt(200), 1 + random.nextInt(5));
        }
        return builder.build();
    }

    @Test
    void quotesHoldAValueTogether() {
        assertThat(Job.parse("tradeoff --start 'actor 7' --beta -5")
                        .run(randomGraph(), Progress.NONE)
                        .findings())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "louvain", "dks --tau 2", "dks --k ten", "dks --k 0", "hierarchy graph.gml"})
    void wrongWordsAreAUsersMistake(String words) {
        assertThatThrownBy(() -> Job.parse(words)).isInstanceOf(UsageException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hierarchy", "transition", "tradeoff", "dks"})
    void everyJobCanBeCancelled(String words) {
        Progress cancelling = (phase, done, total) -> {
            throw new CancellationException();
        };

        assertThatThrownBy(() -> Job.parse(words).run(randomGraph(), cancelling))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 60})
    void shardsMergeToTheAnswerOfOneRun(int shards) {
        Graph graph = randomGraph();
        DksJob job = (DksJob) Job.parse("dks --k 1,12,40,999");
        List<byte[]> results = IntStream.range(0, shards)
                .mapToObj(shard -> job.searchShard(graph, shards - 1 - shard, shards, Progress.NONE))
                .toList();

        assertThat(job.merge(graph, results, Progress.NONE).findings())
                .hasSize(4)
                .hasToString(job.run(graph, Progress.NONE).findings().toString());
    }

    @Test
    void eigenvectorsThatDidNotConvergeAreReported() {
        // The eigenvalues of a large grid lie very close together.
        GraphBuilder builder = new GraphBuilder();
        for (int cell = 0; cell < 3 * 1000; cell++) {
            builder.add("v" + cell, "v" + (cell + 3), 1).add("v" + cell, "v" + (cell % 3 == 2 ? cell : cell + 1), 1);
        }
        Graph grid = builder.build();
        DksJob job = (DksJob) Job.parse("dks --k 30 --method spannogram");
        List<byte[]> shards =
                List.of(job.searchShard(grid, 0, 2, Progress.NONE), job.searchShard(grid, 1, 2, Progress.NONE));

        for (Analysis analysis : List.of(job.run(grid, Progress.NONE), job.merge(grid, shards, Progress.NONE))) {
            assertThat(analysis.findings().get(0).fields()).containsEntry("converged", false);
            assertThat(analysis.notes()).anyMatch(note -> note.contains("did not converge"));
        }
        assertThat(Job.parse("tradeoff").run(grid, Progress.NONE).notes())
                .anyMatch(note -> note.contains("did not converge"));
        assertThat(job.run(cliques(), Progress.NONE).notes()).isEmpty();
    }

    private static Graph cliques() {
        GraphBuilder builder = new GraphBuilder();
        for (int size = 10; size <= 25; size += 5) {
            for (int pair = 0; pair < size * size; pair++) {
                builder.add(size + "-" + pair / size, size + "-" + pair % size, 1);
            }
        }
        return builder.build();
    }

    @Test
    void progressShowsOnlyAfterASilence() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, Map.of(), "");
        try (ProgressDisplay patient = new ProgressDisplay(console, Duration.ofHours(1));
                ProgressDisplay eager = new ProgressDisplay(console, Duration.ZERO)) {
            Job.parse("dks --k 30").run(randomGraph(), patient);
            assertThat(err.size()).isZero();
            Job.parse("dks --k 30").run(randomGraph(), eager);
        }

        assertThat(err.toString(StandardCharsets.UTF_8)).contains("eigenvectors", "k = 30");
    }
}
