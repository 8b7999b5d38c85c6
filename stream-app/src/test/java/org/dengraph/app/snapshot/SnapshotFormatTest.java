package org.dengraph.app.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.dengraph.app.FailureException;
import org.dengraph.app.analysis.DksJob;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.snapshot.coordinator.GraphSlice;
import org.dengraph.app.snapshot.coordinator.Ledger;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.snapshot.protocol.Span;
import org.dengraph.app.state.EntryReader;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;

/** The bytes that format version 1 has left in the topics of the analyze stage stay readable. */
class SnapshotFormatTest {
    private static final long DAY_MILLIS = 86_400_000;
    private static final JobKey SUBJECT = new JobKey("acme", 4 * DAY_MILLIS, new NamedJob("big", "dks --k 50"));

    @Test
    void chunkKeepsItsMeaning() {
        Chunk chunk = (Chunk) SnapshotMessage.read(fixture("chunk"));
        EntryReader entry = new EntryReader(chunk.entries());

        assertThat(chunk.countPartition()).isEqualTo(3);
        assertThat(chunk.span()).isEqualTo(new Span(4 * DAY_MILLIS, 6 * DAY_MILLIS, DAY_MILLIS));
        assertThat(chunk.number()).isEqualTo(2);
        assertThat(chunk.kind()).isEqualTo(Chunk.Kind.LAST);
        assertThat(entry.next()).isTrue();
        assertThat(List.of(entry.graph(), text(entry.source()), text(entry.target()), entry.amount()))
                .containsExactly("acme", "ann", "bob", 300L);
        assertThat(entry.next()).isFalse();
        assertThat(Chunk.Kind.values()).extracting(Enum::name).startsWith("MORE", "LAST", "SKIPPED");
    }

    @Test
    void orderKeepsItsMeaning() {
        JobRequest request = JobRequest.read(fixture("order"));

        assertThat(request.id()).isEqualTo(new JobRequest.Id(SUBJECT, 2, 2));
        assertThat(request.generation()).isEqualTo(9);
        assertThat(request.partition()).isEqualTo(1);
        assertThat(request.offsets().equals(LongList.of(7, 8, 1000))).isTrue();
        assertThat(request.links()).isEqualTo(5000);
        assertThat(request.timeoutMillis()).isEqualTo(Long.MAX_VALUE);
        assertThat(request.shardResults()).extracting(SnapshotFormatTest::text).containsExactly("one", "two");
    }

    @Test
    void answerKeepsItsMeaning() {
        JobOutcome outcome = (JobOutcome) SnapshotMessage.read(fixture("answer"));

        assertThat(outcome.request()).isEqualTo(new JobRequest.Id(SUBJECT, 0, 1));
        assertThat(outcome.kind()).isEqualTo(JobOutcome.Kind.LAST_RECORDS);
        assertThat(outcome.items()).extracting(SnapshotFormatTest::text).containsExactly("one", "two");
        assertThat(JobOutcome.Kind.values())
                .extracting(Enum::name)
                .startsWith("SPLIT", "SHARD", "RECORDS", "LAST_RECORDS");
    }

    @Test
    void shardResultCanStillBeMerged() {
        Graph graph = new GraphBuilder()
                .add("a", "b", 1)
                .add("b", "c", 1)
                .add("c", "d", 1)
                .build();
        DksJob job = (DksJob) Job.parse("dks --k 2 --method peeling");

        assertThat(job.merge(graph, List.of(fixture("shard-result")), Progress.NONE)
                        .findings())
                .singleElement()
                .asString()
                .contains("\"members\":[\"b\",\"c\"]", "\"upperBound\":1.0");
    }

    @Test
    void ledgerStillKnowsAnUnchangedGraph() {
        Ledger ledger = new Ledger((key, value) -> {});
        ledger.apply(fixture("ledger-head-key"), fixture("ledger-head"));
        ledger.apply(fixture("ledger-result-key"), fixture("ledger-result"));
        EntryReader entry = new EntryReader(((Chunk) SnapshotMessage.read(fixture("chunk"))).entries());
        entry.next();
        GraphSlice slice = new GraphSlice();
        slice.add(0, entry);
        JobKey later = new JobKey("acme", 5 * DAY_MILLIS, SUBJECT.job());

        assertThat(List.of(ledger.doneMillis(), ledger.begunMillis())).containsExactly(3 * DAY_MILLIS, 4 * DAY_MILLIS);
        assertThat(ledger.isDue(later, slice)).isFalse();
        assertThat(ledger.isDue(SUBJECT, new GraphSlice())).isFalse();
        assertThat(ledger.isDue(later, new GraphSlice())).isTrue();

        ledger.apply(fixture("ledger-result-key"), null);
        assertThat(ledger.graphs()).isEmpty();
    }

    @Test
    void laterVersionIsRefused() {
        Ledger ledger = new Ledger((key, value) -> {});
        Map<String, Consumer<byte[]>> readerOf = Map.of(
                "chunk", SnapshotMessage::read,
                "answer", SnapshotMessage::read,
                "order", JobRequest::read,
                "ledger-head-key", key -> ledger.apply(key, fixture("ledger-head")),
                "ledger-result", value -> ledger.apply(fixture("ledger-result-key"), value));

        readerOf.forEach((name, reader) -> {
            byte[] bytes = fixture(name);
            bytes[0] = 99;
            assertThatThrownBy(() -> reader.accept(bytes))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("format version 99");
        });
    }

    private static byte[] fixture(String name) {
        try (InputStream in = SnapshotFormatTest.class.getResourceAsStream("/format-1/analysis.properties")) {
            Properties fixtures = new Properties();
            fixtures.load(in);
            return HexFormat.of().parseHex(fixtures.getProperty(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(byte[] bytes) {
        return new String(bytes, UTF_8);
    }
}
