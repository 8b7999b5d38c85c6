package org.dengraph.app.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.sort.BlockQueue;
import org.dengraph.app.input.sort.EventBlock;
import org.dengraph.app.input.sort.NumberedEvents;
import org.dengraph.model.Settings;
import org.dengraph.model.window.PairCounts;
import org.jspecify.annotations.Nullable;

/**
 * Slides the window over all graphs of a log, through the step of the last event. Steps close by time, then by graph
 * name, and only those in which something arrives or expires cost anything.
 *
 * <p>A sorted log expires in the order it arrives, so its blocks just pass twice: once to be counted, and once to be
 * taken back. In between they can wait on disk, and the heap holds the window's pairs but not its events.
 */
public final class Steps {
    /** Told what happens in one graph. Within a step a pair's strength may rise and then fall. */
    public interface Observer extends PairCounts.Listener {
        /** Ends a step in which a strength changed. */
        void stepClosed(long timeMillis);
    }

    private static final int PREFETCHED_EVENTS = 64;
    private static final Comparator<Graph> BY_NAME = Comparator.comparing(graph -> graph.name);

    private final Settings settings;
    private final EventLog log;
    private final NumberedEvents events;
    private final @Nullable Graph[] graphOfNumber;
    private final List<Graph> changedGraphs = new ArrayList<>();

    /** The end of the step of the latest arrival. */
    private long openMillis = Long.MIN_VALUE;

    /** Uses the window, step and direction of the settings. */
    public Steps(EventLog log, Settings settings) {
        this.log = log;
        this.settings = settings;
        events = log.numbered(settings::expiry);
        graphOfNumber = new Graph[log.graphs().size()];
    }

    /** The name for a number that an observer is being told. */
    public String actorName(int actor) {
        return events.actorName(actor);
    }

    /** Runs once. Now and then {@code progress} is told the number of events so far. */
    public void run(Function<String, Observer> observerOfGraph, LongConsumer progress) {
        long[] arrived = {0};
        try (BlockQueue queue = log.newQueue()) {
            Expiries expiries = new Expiries(queue);
            events.forEachBlock(block -> {
                expiries.add(block);
                arrive(block, expiries, observerOfGraph);
                arrived[0] += block.size();
                progress.accept(arrived[0]);
            });
            closeThrough(openMillis, expiries);
        }
    }

    private void arrive(EventBlock block, Expiries expiries, Function<String, Observer> observerOfGraph) {
        for (int event = 0; event < block.size(); event++) {
            long timeMillis = block.timeMillis(event);
            if (timeMillis >= openMillis) {
                closeThrough(timeMillis, expiries);
                openMillis = settings.stepEnd(timeMillis);
            }
            int number = block.graph(event);
            if (graphOfNumber[number] == null && block.source(event) != block.target(event)) {
                String name = events.graphName(number);
                graphOfNumber[number] = new Graph(name, observerOfGraph.apply(name));
            }
            count(block, event, 1);
        }
    }

    private void count(EventBlock block, int event, int sign) {
        if (event % PREFETCHED_EVENTS == 0) {
            prefetch(block, event);
        }
        Graph graph = graphOfNumber[block.graph(event)];
        if (graph != null && block.source(event) != block.target(event)) {
            graph.counts.add(block.source(event), block.target(event), (long) sign * block.count(event));
        }
    }

    private void prefetch(EventBlock block, int first) {
        for (int event = first; event < Math.min(block.size(), first + PREFETCHED_EVENTS); event++) {
            Graph graph = graphOfNumber[block.graph(event)];
            if (graph != null) {
                graph.counts.prefetch(block.source(event), block.target(event));
            }
        }
    }

    private void closeThrough(long limitMillis, Expiries expiries) {
        long stepMillis = changedGraphs.isEmpty() ? expiries.dueMillis : openMillis;
        for (; stepMillis <= limitMillis; stepMillis = expiries.dueMillis) {
            while (expiries.dueMillis == stepMillis) {
                expiries.takeBackNext();
            }
            if (changedGraphs.size() > 1) {
                changedGraphs.sort(BY_NAME);
            }
            for (int i = 0; i < changedGraphs.size(); i++) {
                changedGraphs.get(i).close(stepMillis);
            }
            changedGraphs.clear();
        }
    }

    private final class Graph implements PairCounts.Listener {
        private final String name;
        private final Observer observer;
        private final PairCounts counts = new PairCounts(settings.undirected(), this);
        private boolean changed;

        Graph(String name, Observer observer) {
            this.name = name;
            this.observer = observer;
        }

        @Override
        public void strengthChanged(int low, int high, long before, long after) {
            if (!changed) {
                changed = true;
                changedGraphs.add(this);
            }
            observer.strengthChanged(low, high, before, after);
        }

        void close(long timeMillis) {
            changed = false;
            observer.stepClosed(timeMillis);
        }
    }

    /** The events that are still to leave the window. */
    private final class Expiries {
        private final BlockQueue queue;
        private @Nullable EventBlock block;
        private int event;
        private long dueMillis = Long.MAX_VALUE;

        Expiries(BlockQueue queue) {
            this.queue = queue;
        }

        void add(EventBlock next) {
            if (settings.expiry(next.timeMillis(0)) <= settings.stepEnd(log.lastMillis())) {
                queue.add(next);
                if (block == null) {
                    moveTo(queue.poll(), 0);
                }
            }
        }

        void takeBackNext() {
            EventBlock current = requireNonNull(block);
            count(current, event, -1);
            if (event + 1 < current.size()) {
                moveTo(current, event + 1);
            } else {
                moveTo(queue.poll(), 0);
            }
        }

        private void moveTo(@Nullable EventBlock nextBlock, int nextEvent) {
            block = nextBlock;
            event = nextEvent;
            dueMillis = nextBlock == null ? Long.MAX_VALUE : settings.expiry(nextBlock.timeMillis(nextEvent));
        }
    }
}
