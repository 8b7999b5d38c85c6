package org.dengraph.app.input;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events that are in the heap: three numbers each, in blocks, so that growing copies nothing. */
final class Batch implements NumberedEvents {
    private static final int BLOCK_BITS = 13;
    private static final int BLOCK_MASK = (1 << BLOCK_BITS) - 1;

    /** The event's three numbers, and its key in a sort. */
    private static final int BYTES_PER_EVENT = 32;

    private final Actors actors;
    private final List<String> nameOfGraph;
    private final List<long[]> blocks = new ArrayList<>();
    private int size;
    private long minMillis = Long.MAX_VALUE;
    private long maxMillis = Long.MIN_VALUE;
    private boolean sorted = true;
    private long @Nullable [] order;

    Batch(boolean ignoreCase, List<String> nameOfGraph) {
        this.nameOfGraph = nameOfGraph;
        actors = new Actors(ignoreCase);
    }

    Actors actors() {
        return actors;
    }

    int size() {
        return size;
    }

    long heapBytes() {
        return (long) size * BYTES_PER_EVENT + actors.heapBytes();
    }

    void add(int graph, int source, int target, long timeMillis, long count) {
        if ((size & BLOCK_MASK) == 0) {
            blocks.add(new long[3 << BLOCK_BITS]);
        }
        long[] block = blocks.get(size >>> BLOCK_BITS);
        int at = 3 * (size++ & BLOCK_MASK);
        block[at] = timeMillis;
        block[at + 1] = (long) source << 32 | target;
        block[at + 2] = (long) graph << 32 | count;
        sorted &= timeMillis >= maxMillis;
        minMillis = Math.min(minMillis, timeMillis);
        maxMillis = Math.max(maxMillis, timeMillis);
    }

    void forEachByName(EventSink sink) {
        forEach((graph, source, target, timeMillis, count) ->
                sink.accept(graphName(graph), actorName(source), actorName(target), timeMillis, count));
    }

    /** Gives the events by time, and those of one time in the order they were added. Nothing may be added after. */
    @Override
    public void forEach(Sink sink) {
        if (!sorted && order == null) {
            order = sort();
        }
        for (int rank = 0; rank < size; rank++) {
            int event = order == null ? rank : (int) order[rank];
            long[] block = blocks.get(event >>> BLOCK_BITS);
            int at = 3 * (event & BLOCK_MASK);
            sink.accept(
                    (int) (block[at + 2] >>> 32), (int) (block[at + 1] >>> 32), (int) block[at + 1], block[at], (int)
                            block[at + 2]);
        }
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
        return blocks.get((int) event >>> BLOCK_BITS)[3 * ((int) event & BLOCK_MASK)];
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
