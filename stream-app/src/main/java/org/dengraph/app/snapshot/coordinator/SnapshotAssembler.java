package org.dengraph.app.snapshot.coordinator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.Span;
import org.dengraph.app.state.EntryReader;
import org.jspecify.annotations.Nullable;

/**
 * Puts snapshots together from the parts that the count tasks send to one partition of the snapshots topic.
 *
 * <p>A task whose pairs did not change sends one part for a whole span of snapshot times, so different tasks' spans
 * begin and end at different times. A snapshot lasts until the next time at which any task's part ends:
 *
 * <pre>
 * task 0     |--- a ---|------ b ------|
 * task 1     |------ c ------|--- d ---|
 * snapshots  |   a+c   | b+c |   b+d   |
 * </pre>
 *
 * <p>The pairs stay in the topic. This class keeps only the offsets at which a worker will find them.
 */
final class SnapshotAssembler {
    private static final long START = Long.MIN_VALUE;

    private static final class Part {
        final Span span;
        final long firstOffset;
        final Map<String, GraphSlice> sliceOf = new HashMap<>();
        int chunks;
        boolean skipped;

        Part(Span span, long firstOffset) {
            this.span = span;
            this.firstOffset = firstOffset;
        }
    }

    private final Map<Integer, Part> unfinishedOf = new HashMap<>();
    private final List<Deque<Part>> finishedOf = new ArrayList<>();
    /** Neighbours in this queue are joined into one if both are skipped, or if both hold the same graphs. */
    private final Deque<Snapshot> waiting = new ArrayDeque<>();

    private int wholeWaiting;
    private long linedUpMillis;

    /** Ignores the snapshots through {@code doneMillis}. */
    SnapshotAssembler(int countPartitions, long doneMillis) {
        linedUpMillis = doneMillis;
        for (int partition = 0; partition < countPartitions; partition++) {
            finishedOf.add(new ArrayDeque<>());
        }
    }

    void add(long offset, Chunk chunk) {
        Part part = unfinishedOf.remove(chunk.countPartition());
        if (chunk.number() == 0) {
            part = new Part(chunk.span(), offset);
        }
        // The start of a part is missing if it has been used and deleted, or if retention took it.
        if (part == null || chunk.number() != part.chunks++) {
            return;
        }
        for (EntryReader entry = new EntryReader(chunk.entries()); entry.next(); ) {
            part.sliceOf
                    .computeIfAbsent(entry.graph(), unused -> new GraphSlice())
                    .add(offset, entry);
        }
        if (chunk.kind() == Chunk.Kind.MORE) {
            unfinishedOf.put(chunk.countPartition(), part);
        } else {
            part.skipped = chunk.kind() == Chunk.Kind.SKIPPED;
            finishedOf.get(chunk.countPartition()).add(part);
            lineUp();
        }
    }

    @Nullable
    Snapshot peek() {
        return waiting.peek();
    }

    Snapshot take() {
        wholeWaiting -= waiting.element().whole() ? 1 : 0;
        return waiting.remove();
    }

    int wholeWaiting() {
        return wholeWaiting;
    }

    /** The lowest offset that is still needed, or {@code Long.MAX_VALUE}. */
    long firstOffset() {
        long first = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().firstOffset();
        for (Part part : unfinishedOf.values()) {
            first = Math.min(first, part.firstOffset);
        }
        for (Deque<Part> parts : finishedOf) {
            first = parts.isEmpty() ? first : Math.min(first, parts.element().firstOffset);
        }
        return first;
    }

    private void lineUp() {
        for (List<Part> heads = heads(); heads.size() == finishedOf.size(); heads = heads()) {
            Span latest = heads.stream()
                    .map(part -> part.span)
                    .max(Comparator.comparingLong(Span::fromMillis))
                    .orElseThrow();
            long firstOffset =
                    heads.stream().mapToLong(part -> part.firstOffset).min().orElseThrow();
            if (latest.fromMillis() != START && linedUpMillis < latest.fromMillis() - 1) {
                // Snapshots that some task never took, or whose chunks are lost.
                Span gap = Span.between(linedUpMillis, latest.fromMillis() - 1, latest.everyMillis());
                if (!gap.isEmpty() && linedUpMillis != START) {
                    enqueue(new Snapshot(gap, false, Map.of(), firstOffset));
                }
                linedUpMillis = latest.fromMillis() - 1;
            } else {
                linedUpMillis = heads.stream()
                        .mapToLong(part -> part.span.throughMillis())
                        .min()
                        .orElseThrow();
                if (latest.fromMillis() != START) {
                    Span span = new Span(latest.fromMillis(), linedUpMillis, latest.everyMillis());
                    enqueue(new Snapshot(
                            span, heads.stream().noneMatch(part -> part.skipped), sum(heads), firstOffset));
                }
            }
        }
    }

    /** Each task's earliest part that reaches past the snapshots assembled so far. A task without one is left out. */
    private List<Part> heads() {
        List<Part> heads = new ArrayList<>();
        for (Deque<Part> parts : finishedOf) {
            while (!parts.isEmpty() && parts.element().span.throughMillis() <= linedUpMillis) {
                parts.remove();
            }
            if (!parts.isEmpty()) {
                heads.add(parts.element());
            }
        }
        return heads;
    }

    private static Map<String, GraphSlice> sum(List<Part> parts) {
        Map<String, GraphSlice> sliceOf = new TreeMap<>();
        for (Part part : parts) {
            part.sliceOf.forEach((graph, slice) ->
                    sliceOf.computeIfAbsent(graph, unused -> new GraphSlice()).add(slice));
        }
        return sliceOf;
    }

    private void enqueue(Snapshot next) {
        Snapshot last = waiting.peekLast();
        if (last != null && !last.whole() && !next.whole()) {
            waiting.add(waiting.removeLast().skippedWith(next));
        } else if (last != null && last.whole() && next.whole() && last.fingerprint() == next.fingerprint()) {
            waiting.removeLast();
            waiting.add(new Snapshot(last.span().through(next.span()), true, last.sliceOf(), last.firstOffset()));
        } else {
            waiting.add(next);
            wholeWaiting += next.whole() ? 1 : 0;
        }
    }
}
