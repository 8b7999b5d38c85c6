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
import org.dengraph.app.state.EntryReader;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.junit.jupiter.api.Test;

/** The bytes that format version 1 has left in the topics of the analyze stage stay readable. */
class FormatTest {
    private static final long DAY_MILLIS = 86_400_000;
    private static final Subject SUBJECT = new Subject("acme", 4 * DAY_MILLIS, new NamedJob("big", "dks --k 50"));

    @Test
    void chunkKeepsItsMeaning() {
        Chunk chunk = (Chunk) Mail.read(fixture("chunk"));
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
        Order order = Order.read(fixture("order"));

        assertThat(order.id()).isEqualTo(new Order.Id(SUBJECT, 2, 2));
        assertThat(order.generation()).isEqualTo(9);
        assertThat(order.partition()).isEqualTo(1);
        assertThat(order.offsets().equals(LongList.of(7, 8, 1000))).isTrue();
        assertThat(order.links()).isEqualTo(5000);
        assertThat(order.timeoutMillis()).isEqualTo(Long.MAX_VALUE);
        assertThat(order.shardResults()).extracting(FormatTest::text).containsExactly("one", "two");
    }

    @Test
    void answerKeepsItsMeaning() {
        Answer answer = (Answer) Mail.read(fixture("answer"));

        assertThat(answer.order()).isEqualTo(new Order.Id(SUBJECT, 0, 1));
        assertThat(answer.kind()).isEqualTo(Answer.Kind.LAST_RECORDS);
        assertThat(answer.items()).extracting(FormatTest::text).containsExactly("one", "two");
        assertThat(Answer.Kind.values()).extracting(Enum::name).startsWith("SPLIT", "SHARD", "RECORDS", "LAST_RECORDS");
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
        EntryReader entry = new EntryReader(((Chunk) Mail.read(fixture("chunk"))).entries());
        entry.next();
        Slice slice = new Slice();
        slice.add(0, entry);
        Subject later = new Subject("acme", 5 * DAY_MILLIS, SUBJECT.job());

        assertThat(List.of(ledger.doneMillis(), ledger.begunMillis())).containsExactly(3 * DAY_MILLIS, 4 * DAY_MILLIS);
        assertThat(ledger.isDue(later, slice)).isFalse();
        assertThat(ledger.isDue(SUBJECT, new Slice())).isFalse();
        assertThat(ledger.isDue(later, new Slice())).isTrue();

        ledger.apply(fixture("ledger-result-key"), null);
        assertThat(ledger.graphs()).isEmpty();
    }

    @Test
    void laterVersionIsRefused() {
        Ledger ledger = new Ledger((key, value) -> {});
        Map<String, Consumer<byte[]>> readerOf = Map.of(
                "chunk", Mail::read,
                "answer", Mail::read,
                "order", Order::read,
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
        try (InputStream in = FormatTest.class.getResourceAsStream("/format-1/analysis.properties")) {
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
