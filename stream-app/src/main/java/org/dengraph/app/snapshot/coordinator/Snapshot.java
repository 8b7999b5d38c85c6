package org.dengraph.app.snapshot.coordinator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.snapshot.protocol.Span;

/**
 * The graphs of one partition, at one snapshot time or at several in a row during which they did not change.
 *
 * @param whole false if some count task skipped its part; then only the graphs' names are known
 * @param firstOffset the offset from which the topic must be read to assemble this snapshot again
 */
record Snapshot(Span span, boolean whole, Map<String, GraphSlice> sliceOf, long firstOffset) {
    long fingerprint() {
        long sum = 0;
        for (Map.Entry<String, GraphSlice> graph : sliceOf.entrySet()) {
            sum += GraphSlice.hash(graph.getValue().fingerprint, graph.getKey().getBytes(UTF_8));
        }
        return sum;
    }

    /** Joins this snapshot and the next into one that is marked as skipped. */
    Snapshot skippedWith(Snapshot next) {
        Map<String, GraphSlice> graphs = new TreeMap<>(sliceOf);
        graphs.putAll(next.sliceOf);
        return new Snapshot(span.through(next.span), false, graphs, Math.min(firstOffset, next.firstOffset));
    }
}
