package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path directory;

    /** By the changes' own times, so that a busy machine cannot fail it. */
    @Test
    void createsMergesAndSplitsInItsFirstFifteenSecondsAndLeavesNothingBehind() {
        play();
    }

    @Test
    @Tag("long")
    void fraudStoryDoesSoToo() {
        assertThat(play("--story", "fraud")).contains("acct-1101");
    }

    private String play(String... flags) {
        String out;
        try (Cli.Running demo =
                new Cli().start("demo", "--kafka-port", 0, "--http-port", 0, "--data-dir", directory, List.of(flags))) {
            await().atMost(Service.PATIENCE)
                    .until(() -> demo.isDone() || demo.out().contains("SPLIT"));
            Cli.Result end = demo.stop();

            out = end.out();
            assertThat(end.status()).as(end.err()).isZero();
            assertThat(end.err()).contains("generated");
            List<Change> changes = end.lines().stream()
                    .map(line -> ChangeJson.parse(line.getBytes(UTF_8)).change())
                    .toList();
            assertThat(changes)
                    .filteredOn(change -> change.timeMillis() <= changes.get(0).timeMillis() + 14_000)
                    .extracting(Change::type)
                    .contains(ChangeType.CREATE, ChangeType.MERGE, ChangeType.SPLIT);
        }
        assertThat(directory).isEmptyDirectory();
        return out;
    }
}
