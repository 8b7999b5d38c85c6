package org.dengraph.app.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;

/** Collects the events of all files and gives them back in time order: from the heap, or from disk if they outgrow it. */
final class EventSorter implements AutoCloseable {
    /** Keeps a batch's positions and its names' bytes within an int. */
    private static final long MAX_BATCH_BYTES = 4L << 30;

    private final boolean ignoreCase;
    private final long batchBytes;
    private final Console console;
    private final List<String> nameOfGraph = new ArrayList<>();
    private final Map<String, Integer> idOfGraph = new HashMap<>();
    private final NameWarnings nameWarnings;
    private Batch batch;
    private @Nullable Runs runs;

    private long size;
    private long selfInteractions;
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;

    EventSorter(boolean ignoreCase, long batchBytes, Console console) {
        this.ignoreCase = ignoreCase;
        this.batchBytes = Math.min(batchBytes, MAX_BATCH_BYTES);
        this.console = console;
        nameWarnings = new NameWarnings(console);
        batch = new Batch(ignoreCase, nameOfGraph);
    }

    /** Its ids hold until {@link #endRow}. */
    Actors actors() {
        return batch.actors();
    }

    void add(String graph, int source, int target, long timeMillis, long count) {
        Integer id = idOfGraph.get(graph);
        if (id == null) {
            id = nameOfGraph.size();
            idOfGraph.put(graph, id);
            nameOfGraph.add(graph);
        }
        batch.add(id, source, target, timeMillis, count);
        size++;
        selfInteractions += source == target ? 1 : 0;
        firstMillis = Math.min(firstMillis, timeMillis);
        lastMillis = Math.max(lastMillis, timeMillis);
    }

    void endRow() {
        if (batch.heapBytes() > batchBytes) {
            spill();
        }
    }

    /** After the last row. Once there are runs, the last batch joins them and leaves the heap to the caller. */
    void finish() {
        if (runs == null) {
            nameWarnings.check(actors());
        } else {
            spill();
        }
    }

    private void spill() {
        nameWarnings.check(actors());
        if (runs == null) {
            console.note("the events do not fit in memory and are sorted on disk");
            runs = new Runs(console);
        }
        runs.add(batch);
        batch = new Batch(ignoreCase, nameOfGraph);
    }

    void forEach(EventSink sink) {
        if (runs == null) {
            batch.forEach(sink);
        } else {
            runs.merge(sink);
        }
    }

    /** All events, unless they are on disk. */
    NumberedEvents inHeap() {
        return batch;
    }

    /** A log that is on disk has left its share of the heap to the window, so its queue takes less. */
    BlockQueue newQueue() {
        return new BlockQueue(isOnDisk() ? batchBytes / 8 : batchBytes / 2, console);
    }

    boolean isOnDisk() {
        return runs != null;
    }

    List<String> graphs() {
        return nameOfGraph;
    }

    long size() {
        return size;
    }

    long selfInteractions() {
        return selfInteractions;
    }

    long firstMillis() {
        return firstMillis;
    }

    long lastMillis() {
        return lastMillis;
    }

    @Override
    public void close() {
        if (runs != null) {
            runs.close();
        }
    }
}
