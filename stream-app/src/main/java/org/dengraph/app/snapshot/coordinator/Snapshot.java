package org.dengraph.app.snapshot.coordinator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.snapshot.protocol.Span;

/**
 * The graphs of one partition throughout a span.
 *
 * @param whole if not, some count task has left its part out, and only the names of the graphs tell anything
 * @param firstOffset nothing before this offset is needed to put it together again
 */
record Snapshot(Span span, boolean whole, Map<String, GraphSlice> sliceOf, long firstOffset) {
    long fingerprint() {
        long sum = 0;
        for (Map.Entry<String, GraphSlice> graph : sliceOf.entrySet()) {
            sum += GraphSlice.hash(graph.getValue().fingerprint, graph.getKey().getBytes(UTF_8));
        }
        return sum;
    }

    /** These snapshots and the next ones as one, to be skipped. */
    Snapshot skippedWith(Snapshot next) {
        Map<String, GraphSlice> graphs = new TreeMap<>(sliceOf);
        graphs.putAll(next.sliceOf);
        return new Snapshot(span.through(next.span), false, graphs, Math.min(firstOffset, next.firstOffset));
    }
}
