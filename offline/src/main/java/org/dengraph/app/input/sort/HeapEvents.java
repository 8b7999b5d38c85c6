package org.dengraph.app.input.sort;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events that are in the heap: in blocks, so that growing copies nothing. */
final class HeapEvents implements NumberedEvents {
    /** The event's three numbers, and its key in a sort. */
    private static final int BYTES_PER_EVENT = 32;

    private final ActorNumbering actors;
    private final List<String> nameOfGraph;
    private final List<EventBlock> blocks = new ArrayList<>();
    private int size;
    private long minMillis = Long.MAX_VALUE;
    private long maxMillis = Long.MIN_VALUE;
    private boolean sorted = true;
    private long @Nullable [] order;

    HeapEvents(boolean ignoreCase, List<String> nameOfGraph) {
        this.nameOfGraph = nameOfGraph;
        actors = new ActorNumbering(ignoreCase);
    }

    ActorNumbering actors() {
        return actors;
    }

    int size() {
        return size;
    }

    long heapBytes() {
        return (long) size * BYTES_PER_EVENT + actors.heapBytes();
    }

    void add(int graph, int source, int target, long timeMillis, long count) {
        if (size % EventBlock.CAPACITY == 0) {
            blocks.add(new EventBlock());
        }
        blocks.get(size++ / EventBlock.CAPACITY).add(graph, source, target, timeMillis, count);
        sorted &= timeMillis >= maxMillis;
        minMillis = Math.min(minMillis, timeMillis);
        maxMillis = Math.max(maxMillis, timeMillis);
    }

    void forEach(EventSink sink) {
        forEachBlock(block -> {
            for (int event = 0; event < block.size(); event++) {
                sink.accept(
                        graphName(block.graph(event)),
                        actorName(block.source(event)),
                        actorName(block.target(event)),
                        block.timeMillis(event),
                        block.count(event));
            }
        });
    }

    /** Gives the events by time, and those of one time in the order they were added. Nothing may be added after. */
    @Override
    public void forEachBlock(Consumer<EventBlock> sink) {
        if (sorted) {
            blocks.forEach(sink);
            return;
        }
        order = order == null ? sort() : order;
        for (int first = 0; first < size; first += EventBlock.CAPACITY) {
            sink.accept(gather(order, first));
        }
    }

    /** A loop that only copies waits for many cache misses at once. */
    private EventBlock gather(long[] eventOfRank, int firstRank) {
        EventBlock block = new EventBlock();
        for (int rank = firstRank; rank < size && !block.isFull(); rank++) {
            int event = (int) eventOfRank[rank];
            block.add(blocks.get(event / EventBlock.CAPACITY), event % EventBlock.CAPACITY);
        }
        return block;
    }

    @Override
    public String graphName(int graph) {
        return nameOfGraph.get(graph);
    }

    @Override
    public String actorName(int actor) {
        return actors.nameOf(actor);
    }

    private long timeOf(long event) {
        return blocks.get((int) event / EventBlock.CAPACITY).timeMillis((int) event % EventBlock.CAPACITY);
    }

    /** Sorts plain numbers that hold time and position together, unless the two need more than 64 bits. */
    private long[] sort() {
        long[] keys = new long[size];
        int positionBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
        if (Long.numberOfLeadingZeros(maxMillis - minMillis) < positionBits) {
            Arrays.setAll(keys, event -> event);
            LongArrays.quickSort(keys, (a, b) -> Long.signum(timeOf(a) == timeOf(b) ? a - b : timeOf(a) - timeOf(b)));
            return keys;
        }
        Arrays.setAll(keys, event -> ((timeOf(event) - minMillis) << positionBits | event) ^ Long.MIN_VALUE);
        Arrays.sort(keys);
        Arrays.setAll(keys, rank -> keys[rank] & ((1L << positionBits) - 1));
        return keys;
    }
}
