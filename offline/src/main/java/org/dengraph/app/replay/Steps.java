package org.dengraph.app.replay;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    /** Told what happens in one graph. Within a step a pair's counts may rise and then fall. */
    public interface Observer extends PairCounts.CountListener {

        /** Ends a step in which a count changed. */
        void stepClosed(long timeMillis);
    }

    private static final int PREFETCHED_EVENTS = 64;
    private static final Comparator<Graph> BY_NAME = Comparator.comparing(graph -> graph.name);

    private final Settings settings;
    private final EventLog log;
    private final NumberedEvents events;
    private final ExcludedActors excludedActors;
    private final @Nullable Graph[] graphOfNumber;
    private final Map<String, Graph> graphOfName = new HashMap<>();
    private final List<Graph> changedGraphs = new ArrayList<>();

    /** The end of the step of the latest arrival. */
    private long openMillis = Long.MIN_VALUE;

    private long excluded;

    /**
     * Uses the window, step, direction and exclusions of the settings. A name's interactions with itself are counted if
     * their rule separates targets from sources.
     */
    public Steps(EventLog log, Settings settings) {
        this.log = log;
        this.settings = settings;
        events = log.numbered(settings::expiry);
        excludedActors = new ExcludedActors(settings.exclusions(), events::actorName);
        graphOfNumber = new Graph[log.graphs().size()];
    }

    /** The name for a number that an observer is being told. */
    public String actorName(int actor) {
        return events.actorName(actor);
    }

    /** After the run: the numbers of a graph's actors that have an interaction in the last window. Targets may be no actors. */
    public IntSet activeActors(String graphName) {
        IntSet active = new IntOpenHashSet();
        Graph graph = graphOfName.get(graphName);
        if (graph != null) {
            graph.counts.visit(0, Integer.MAX_VALUE, (low, high, forward, backward) -> {
                if (forward > 0 || !settings.separatesTargets()) {
                    active.add(low);
                }
                if (backward > 0 || !settings.separatesTargets()) {
                    active.add(high);
                }
            });
        }
        return active;
    }

    /** The number of events so far that an exclusion has dropped. */
    public long excluded() {
        return excluded;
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
            if (graphOfNumber[number] == null) {
                String name = events.graphName(number);
                graphOfNumber[number] = new Graph(name, observerOfGraph.apply(name));
                graphOfName.put(name, graphOfNumber[number]);
            }
            count(block, event, 1);
        }
    }

    private void count(EventBlock block, int event, int sign) {
        if (event % PREFETCHED_EVENTS == 0) {
            prefetch(block, event);
        }
        Graph graph = requireNonNull(graphOfNumber[block.graph(event)]);
        int source = block.source(event);
        int target = block.target(event);
        if (excludedActors.contains(source) || excludedActors.contains(target)) {
            excluded += sign > 0 ? 1 : 0;
        } else if (graph.counts.accepts(source, target)) {
            graph.counts.add(source, target, (long) sign * block.count(event));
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

    private final class Graph implements PairCounts.CountListener {
        private final String name;
        private final Observer observer;
        private final PairCounts counts = new PairCounts(settings, this);
        private boolean changed;

        Graph(String name, Observer observer) {
            this.name = name;
            this.observer = observer;
        }

        @Override
        public void countsChanged(
                int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
            if (!changed) {
                changed = true;
                changedGraphs.add(this);
            }
            observer.countsChanged(low, high, forwardBefore, backwardBefore, forward, backward);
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
