package org.dengraph.app.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;

/**
 * The graphs of one partition throughout a span.
 *
 * @param whole if not, some count task has left its part out, and only the names of the graphs tell anything
 * @param firstOffset nothing before this offset is needed to put it together again
 */
record Snapshot(Span span, boolean whole, Map<String, Slice> sliceOf, long firstOffset) {
    long fingerprint() {
        long sum = 0;
        for (Map.Entry<String, Slice> graph : sliceOf.entrySet()) {
            sum += Slice.hash(graph.getValue().fingerprint, graph.getKey().getBytes(UTF_8));
        }
        return sum;
    }

    /** These snapshots and the next ones as one, to be skipped. */
    Snapshot skippedWith(Snapshot next) {
        Map<String, Slice> graphs = new TreeMap<>(sliceOf);
        graphs.putAll(next.sliceOf);
        return new Snapshot(span.through(next.span), false, graphs, Math.min(firstOffset, next.firstOffset));
    }
}
