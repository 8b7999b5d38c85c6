package org.dengraph.app.topology.count;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.snapshot.protocol.Span;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Sends a count task's part of the snapshots. All snapshots between two of the task's steps share one part, so a gap
 * in time costs one walk over the pairs. Whether a graph has changed is for the analyze stage to find out, which sees
 * the parts of all tasks.
 */
final class SnapshotSender {
    private static final byte[] NO_NAME = {};

    private final TaskContext task;
    private final WindowCounts counts;
    private final SnapshotSettings settings;
    private final SnapshotChoice choice;
    private final EntryWriter[] entriesOf;
    private final int[] chunksSentTo;
    private final Set<String> skippedGraphs = new HashSet<>();
    private @Nullable Span skipped;
    private long doneMillis;

    private WindowCounts.@Nullable Walk walk;
    private Span span = new Span(0, 0, 1);
    /** Saves the hashing while entries keep to one graph. */
    private String latestGraph = "";

    private int latestPartition;

    SnapshotSender(TaskContext task, WindowCounts counts, long doneMillis) {
        this.task = task;
        this.counts = counts;
        this.doneMillis = doneMillis;
        settings = task.settings().snapshots();
        choice = new SnapshotChoice(task);
        entriesOf = new EntryWriter[task.settings().partitions()];
        Arrays.setAll(entriesOf, partition -> new EntryWriter());
        chunksSentTo = new int[entriesOf.length];
    }

    /** After a {@link #flush}, the parts of the snapshots through this time have been sent. */
    long doneMillis() {
        return doneMillis;
    }

    /** The time of the next snapshot, or {@code Long.MAX_VALUE}. */
    long nextMillis() {
        return settings.isOn() && doneMillis != Long.MIN_VALUE
                ? Settings.alignDown(doneMillis, settings.everyMillis()) + settings.everyMillis()
                : Long.MAX_VALUE;
    }

    /** Given counts that hold from {@link #doneMillis} through {@code closedMillis}; says whether a walk has begun. */
    boolean beginIfDue(long closedMillis, long sealedMillis) {
        if (closedMillis <= doneMillis) {
            return false;
        }
        if (settings.isOn()) {
            Span due = Span.between(doneMillis, closedMillis, settings.everyMillis());
            if (!due.isEmpty()) {
                if (choice.takes(due, counts.size().pairs(), sealedMillis)) {
                    flush();
                    span = due;
                    walk = counts.walk();
                    return true;
                }
                skipped = skipped == null ? due : skipped.through(due);
                skippedGraphs.addAll(counts.graphs());
            }
        }
        doneMillis = closedMillis;
        return false;
    }

    /** Does a piece of a walk, or returns false. Until then nothing may be counted. */
    boolean work() {
        if (walk == null) {
            return false;
        }
        if (!walk.advance(task.limits().itemsPerPiece(), this::addPair)) {
            endPart(Chunk.Kind.LAST);
            walk = null;
            doneMillis = span.throughMillis();
        }
        return true;
    }

    /** Tells of the snapshots that were left out. */
    void flush() {
        if (skipped != null) {
            span = skipped;
            skippedGraphs.forEach(graph -> add(graph, NO_NAME, NO_NAME, 0));
            endPart(Chunk.Kind.SKIPPED);
            skippedGraphs.clear();
            skipped = null;
        }
    }

    private void addPair(String graph, byte[] actor, byte[] other, long forward, long backward) {
        if (forward > 0) {
            add(graph, actor, other, forward);
        }
        if (backward > 0) {
            add(graph, other, actor, backward);
        }
    }

    private void add(String graph, byte[] source, byte[] target, long count) {
        if (!graph.equals(latestGraph)) {
            latestGraph = graph;
            latestPartition = FlipSender.graphPartition(graph, entriesOf.length);
        }
        entriesOf[latestPartition].add(0, 0, graph, source, target, count);
        if (entriesOf[latestPartition].size() >= task.limits().batchBytes()) {
            send(latestPartition, Chunk.Kind.MORE);
        }
    }

    /** Every partition is told, because its owner cannot know which count tasks have pairs of its graphs. */
    private void endPart(Chunk.Kind kind) {
        for (int partition = 0; partition < entriesOf.length; partition++) {
            send(partition, kind);
        }
        Arrays.fill(chunksSentTo, 0);
    }

    private void send(int partition, Chunk.Kind kind) {
        Chunk chunk =
                new Chunk(task.partition(), span, chunksSentTo[partition]++, kind, entriesOf[partition].toBytes());
        task.outlet().toTask(Outlet.Channel.SNAPSHOTS, partition, chunk.toBytes());
        entriesOf[partition] = new EntryWriter();
    }
}
