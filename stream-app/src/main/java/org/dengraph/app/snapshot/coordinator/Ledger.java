package org.dengraph.app.snapshot.coordinator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;
import org.dengraph.app.state.LayoutVersion;
import org.jspecify.annotations.Nullable;

/**
 * What has been published for the graphs of one partition. It is a compacted topic, written in the same transactions
 * as the results. A coordinator stores nothing else.
 */
public final class Ledger {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a record of the analysis ledger", 1);

    private static final int HEAD = 'H';
    private static final int RESULT = 'R';

    /** A job's latest result. The fingerprint covers the graph and the job's options. */
    private record Result(long timeMillis, long fingerprint) {}

    private final BiConsumer<byte[], byte @Nullable []> writer;
    private final Map<String, Map<String, Result>> resultsOf = new TreeMap<>();
    private long doneMillis = Long.MIN_VALUE;
    private long begunMillis = Long.MIN_VALUE;

    /** {@code writer} is given the key and the value of each change. */
    public Ledger(BiConsumer<byte[], byte @Nullable []> writer) {
        this.writer = writer;
    }

    /** Takes in a record of the topic. */
    public void apply(byte[] keyBytes, byte @Nullable [] valueBytes) {
        Decoder key = Decoder.ofKey(keyBytes, LAYOUT.what());
        boolean isHead = key.tag() == HEAD;
        if (valueBytes == null) {
            String graph = key.text();
            Map<String, Result> results = resultsOf.getOrDefault(graph, new HashMap<>());
            results.remove(key.text());
            if (results.isEmpty()) {
                resultsOf.remove(graph);
            }
            return;
        }
        Decoder value = new Decoder(valueBytes, LAYOUT);
        if (isHead) {
            doneMillis = value.signed();
            begunMillis = value.signed();
        } else {
            resultsOf
                    .computeIfAbsent(key.text(), unused -> new HashMap<>())
                    .put(key.text(), new Result(value.signed(), value.ordered()));
        }
    }

    /** All snapshots through this time have been analysed or skipped. */
    public long doneMillis() {
        return doneMillis;
    }

    /** The latest snapshot whose jobs were requested. */
    public long begunMillis() {
        return begunMillis;
    }

    void setHead(long newDoneMillis, long newBegunMillis) {
        write(
                Encoder.key().tag(HEAD).toBytes(),
                new Encoder(LAYOUT).signed(newDoneMillis).signed(newBegunMillis).toBytes());
    }

    /** The graphs with a published result. A graph leaves this list when it is reported as empty. */
    public List<String> graphs() {
        return List.copyOf(resultsOf.keySet());
    }

    /** Whether a job has yet to publish a result for the graph as it is at that time. */
    public boolean isDue(JobKey jobKey, GraphSlice slice) {
        Result latest = resultsOf
                .getOrDefault(jobKey.graph(), Map.of())
                .get(jobKey.job().name());
        return latest == null
                || (latest.timeMillis() < jobKey.timeMillis() && latest.fingerprint() != fingerprint(jobKey, slice));
    }

    void notePublished(JobKey jobKey, GraphSlice slice) {
        write(
                key(jobKey.graph(), jobKey.job().name()),
                new Encoder(LAYOUT)
                        .signed(jobKey.timeMillis())
                        .ordered(fingerprint(jobKey, slice))
                        .toBytes());
    }

    void forget(String graph) {
        List.copyOf(resultsOf.getOrDefault(graph, Map.of()).keySet()).forEach(job -> write(key(graph, job), null));
    }

    private void write(byte[] key, byte @Nullable [] value) {
        apply(key, value);
        writer.accept(key, value);
    }

    private static byte[] key(String graph, String job) {
        return Encoder.key().tag(RESULT).text(graph).text(job).toBytes();
    }

    private static long fingerprint(JobKey jobKey, GraphSlice slice) {
        return GraphSlice.hash(slice.fingerprint, jobKey.job().words().getBytes(UTF_8));
    }
}
