package org.dengraph.app.topology.count;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.model.Settings;
import org.dengraph.model.window.Flips;
import org.dengraph.model.window.LookAhead;
import org.dengraph.model.window.NameTable;
import org.dengraph.model.window.PairCounts;

/** The pairs of one count task, by graph. It is an index on the heap of the runs in the store. */
final class WindowCounts {
    /** Given a pair's UTF-8 names and its counts from the first to the second and back. */
    @FunctionalInterface
    interface PairSink {
        void accept(String graph, byte[] actor, byte[] other, long forward, long backward);
    }

    /** A walk over all pairs, graph by graph, during which nothing is counted. */
    final class Walk {
        private final Iterator<Graph> graphs = graphOf.values().iterator();
        private Graph graph = none;
        private int position = -1;

        /** Visits some more pairs, or returns false. */
        boolean advance(int maxPairs, PairSink sink) {
            if (position < 0) {
                if (!graphs.hasNext()) {
                    return false;
                }
                graph = graphs.next();
                position = 0;
            }
            position = graph.counts.visit(
                    position,
                    maxPairs,
                    (low, high, forward, backward) -> sink.accept(
                            graph.name,
                            graph.names.name(low),
                            graph.names.name(high),
                            forward,
                            low == high ? 0 : backward));
            return true;
        }
    }

    private final class Graph {
        final String name;
        final NameTable names = new NameTable();
        final Flips flips = new Flips(model, names);
        final PairCounts counts = new PairCounts(model, flips);

        Graph(String name) {
            this.name = name;
        }
    }

    private final Settings model;
    private final Map<String, Graph> graphOf = new HashMap<>();
    private final ObjectLinkedOpenHashSet<Graph> undrained = new ObjectLinkedOpenHashSet<>();
    private final LookAhead lookAhead = new LookAhead();
    private final Graph none;
    /** Saves the look-up while entries keep to one graph. */
    private Graph latest;

    private long pairs;
    private long names;

    WindowCounts(Settings model) {
        this.model = model;
        none = new Graph("");
        latest = none;
    }

    /** {@code sign} is 1 for an arrival and -1 for an expiry. */
    void count(EntryReader entry, int sign) {
        if (!latest.name.equals(entry.graph())) {
            latest = graphOf.computeIfAbsent(entry.graph(), Graph::new);
            if (undrained.add(latest)) {
                tally(latest, -1);
            }
        }
        latest.counts.add(entry.sourceIn(latest.names), entry.targetIn(latest.names), sign * entry.amount());
    }

    /** Prepares for the next few entries of a reader, and returns their number. */
    int lookAhead(EntryReader ahead) {
        int entries = 0;
        Graph graph = none;
        for (; entries < LookAhead.SIZE && ahead.next(); entries++) {
            graph = graph.name.equals(ahead.graph()) ? graph : graphOf.getOrDefault(ahead.graph(), none);
            ahead.announce(lookAhead, graph.names, graph.counts);
        }
        lookAhead.run();
        return entries;
    }

    /** Hands over some of the step's flips, or returns false. A graph without pairs is let go. */
    boolean drain(int maxFlips, Function<String, Flips.LinkSink> sinkOf) {
        if (undrained.isEmpty()) {
            return false;
        }
        latest = none;
        Graph graph = undrained.first();
        if (graph.flips.drainLinks(maxFlips, sinkOf.apply(graph.name))) {
            tally(undrained.removeFirst(), 1);
            if (graph.counts.size() == 0) {
                graphOf.remove(graph.name);
            }
        }
        return true;
    }

    /** Right between steps: the graphs that have pairs. */
    Set<String> graphs() {
        return graphOf.keySet();
    }

    Walk walk() {
        return new Walk();
    }

    /** Right between steps. */
    ServiceStats.WindowSize size() {
        return new ServiceStats.WindowSize(pairs, names);
    }

    private void tally(Graph graph, int sign) {
        pairs += (long) sign * graph.counts.size();
        names += (long) sign * graph.names.size();
    }
}
