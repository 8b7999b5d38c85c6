package org.dengraph.model.window;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Interactions by the step at which they fall due. Those that come in order take constant time and 12 bytes. */
final class InteractionQueue {
    @FunctionalInterface
    interface Sink {
        void accept(int source, int target, int count);
    }

    private record Straggler(long dueMillis, int source, int target, int count) {}

    private final LongArrayFIFOQueue dueTimes = new LongArrayFIFOQueue();
    /** Source, target and count. The source is complemented in the first interaction of each due time. */
    private final IntArrayFIFOQueue entries = new IntArrayFIFOQueue();

    private final PriorityQueue<Straggler> stragglers =
            new PriorityQueue<>(Comparator.comparingLong(Straggler::dueMillis));

    void add(long dueMillis, int source, int target, int count) {
        if (dueTimes.isEmpty() || dueMillis > dueTimes.lastLong()) {
            dueTimes.enqueue(dueMillis);
            entries.enqueue(~source);
        } else if (dueMillis == dueTimes.lastLong()) {
            entries.enqueue(source);
        } else {
            stragglers.add(new Straggler(dueMillis, source, target, count));
            return;
        }
        entries.enqueue(target);
        entries.enqueue(count);
    }

    /** The earliest due time, or {@code Long.MAX_VALUE}. */
    long firstMillis() {
        Straggler straggler = stragglers.peek();
        return Math.min(
                dueTimes.isEmpty() ? Long.MAX_VALUE : dueTimes.firstLong(),
                straggler == null ? Long.MAX_VALUE : straggler.dueMillis());
    }

    /** Takes out what is due at a time, before which nothing is due. */
    void drain(long dueMillis, Sink sink) {
        if (!dueTimes.isEmpty() && dueTimes.firstLong() == dueMillis) {
            dueTimes.dequeueLong();
            sink.accept(~entries.dequeueInt(), entries.dequeueInt(), entries.dequeueInt());
            while (!entries.isEmpty() && entries.firstInt() >= 0) {
                sink.accept(entries.dequeueInt(), entries.dequeueInt(), entries.dequeueInt());
            }
        }
        while (!stragglers.isEmpty() && firstMillis() == dueMillis) {
            Straggler straggler = requireNonNull(stragglers.poll());
            sink.accept(straggler.source(), straggler.target(), straggler.count());
        }
    }
}
