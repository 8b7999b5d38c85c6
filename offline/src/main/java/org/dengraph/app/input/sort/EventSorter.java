package org.dengraph.app.input.sort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;

/** Collects the events of all files and gives them back in time order: from the heap, or from disk if they outgrow it. */
public final class EventSorter implements AutoCloseable {
    /** Keeps a batch's positions and its names' bytes within an int. */
    private static final long MAX_BATCH_BYTES = 4L << 30;

    private final boolean ignoreCase;
    private final long batchBytes;
    private final Console console;
    private final List<String> nameOfGraph = new ArrayList<>();
    private final Map<String, Integer> idOfGraph = new HashMap<>();
    private final NameWarnings nameWarnings;
    private HeapEvents batch;
    private @Nullable SortedRuns runs;

    private long size;
    private long selfInteractions;
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;

    public EventSorter(boolean ignoreCase, long batchBytes, Console console) {
        this.ignoreCase = ignoreCase;
        this.batchBytes = Math.min(batchBytes, MAX_BATCH_BYTES);
        this.console = console;
        nameWarnings = new NameWarnings(console);
        batch = new HeapEvents(ignoreCase, nameOfGraph);
    }

    /** Its ids hold until {@link #endRow}. */
    public ActorNumbering actors() {
        return batch.actors();
    }

    public void add(String graph, int source, int target, long timeMillis, long count) {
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

    public void endRow() {
        if (batch.heapBytes() > batchBytes) {
            spill();
        }
    }

    /** After the last row. Once there are runs, the last batch joins them and leaves the heap to the caller. */
    public void finish() {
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
            runs = new SortedRuns(console);
        }
        runs.add(batch);
        batch = new HeapEvents(ignoreCase, nameOfGraph);
    }

    public void forEach(EventSink sink) {
        if (runs == null) {
            batch.forEach(sink);
        } else {
            runs.merge(sink);
        }
    }

    /** All events, unless they are on disk. */
    public NumberedEvents inHeap() {
        return batch;
    }

    /** A log that is on disk has left its share of the heap to the window, so its queue takes less. */
    public BlockQueue newQueue() {
        return new BlockQueue(isOnDisk() ? batchBytes / 8 : batchBytes / 2, console);
    }

    public boolean isOnDisk() {
        return runs != null;
    }

    public List<String> graphs() {
        return nameOfGraph;
    }

    public long size() {
        return size;
    }

    public long selfInteractions() {
        return selfInteractions;
    }

    public long firstMillis() {
        return firstMillis;
    }

    public long lastMillis() {
        return lastMillis;
    }

    @Override
    public void close() {
        if (runs != null) {
            runs.close();
        }
    }
}
