package org.dengraph.app.replay;

import static org.dengraph.app.event.NumberText.amount;
import static org.dengraph.app.event.NumberText.grouped;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.output.Console;
import org.dengraph.model.Durations;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.Communities;

/** Works out a log's changes, by step and then by graph name, and sums the run up. */
public final class Replay {
    private static final int MIN_GIANT_SIZE = 10;
    private static final String TUNE = "; 'dengraph tune' compares settings";

    private final EventLog log;
    private final Settings settings;
    private final Steps steps;
    private final List<Listener> listeners;
    private final List<Graph> graphs = new ArrayList<>();

    /** Told what happens in each graph, in order. */
    public interface Listener {
        void change(String graph, Change change);

        /** A pair has become close, or is no longer. */
        default void flip(String graph, String actor, String other) {}

        /** The flips since the last call are those of the step that ends at this time. */
        default void flipsEnded(String graph, long timeMillis) {}
    }

    public Replay(EventLog log, Settings settings, List<Listener> listeners) {
        this.log = log;
        this.settings = settings;
        this.listeners = List.copyOf(listeners);
        steps = new Steps(log, settings);
    }

    /** Now and then {@code progress} is told the number of events so far. */
    public void run(LongConsumer progress) {
        steps.run(this::start, progress);
        if (!graphs.isEmpty()) {
            long endMillis = settings.stepEnd(log.lastMillis()) + settings.stepMillis();
            graphs.forEach(graph -> graph.weighUntil(endMillis));
        }
    }

    /** Each graph's communities after the last step, by its name. */
    public SortedMap<String, Communities> finalState() {
        SortedMap<String, Communities> state = new TreeMap<>();
        graphs.forEach(graph -> state.put(graph.name, graph.communities));
        return state;
    }

    private Graph start(String name) {
        Graph graph = new Graph(name);
        graphs.add(graph);
        return graph;
    }

    /** Says what the settings meant and what was found, with a hint if that is nothing or one giant community. */
    public void summarize(Console console) {
        long changes =
                graphs.stream().mapToLong(graph -> graph.communities.lastSeq()).sum();
        long ever =
                graphs.stream().mapToLong(graph -> graph.communities.lastId()).sum();
        long atEnd =
                graphs.stream().mapToLong(graph -> graph.communities.count()).sum();
        long needed = settings.epsilon().interactionsEachWay();
        console.note("epsilon " + settings.epsilon() + " ("
                + (needed == 1
                        ? "any interaction"
                        : amount(needed, "interaction") + (settings.undirected() ? ", undirected" : " each way"))
                + "), eta " + settings.eta() + ", window "
                + settings.windowText()
                + ", step " + Durations.format(settings.stepMillis()) + ": " + amount(changes, "change") + " of "
                + grouped(ever) + (ever == 1 ? " community, " : " communities, ") + grouped(atEnd)
                + " left at the end");
        if (changes == 0 && log.size() > 0) {
            console.warn(Hints.forNothing(log, settings) + TUNE);
        }
        double members =
                graphs.stream().mapToDouble(graph -> graph.memberMillis).sum();
        double inGiants = graphs.stream().mapToDouble(Graph::giantMillis).sum();
        if (members > 0 && inGiants >= Hints.GIANT_SHARE * members) {
            console.warn(Hints.forGiant(inGiants / members, settings) + TUNE);
        }
    }

    private final class Graph implements Steps.Observer {
        private final String name;
        private final long closeStrength = settings.epsilon().interactionsEachWay();
        private final Communities communities = new Communities(settings.eta());
        private final CommunitySizes sizes = new CommunitySizes();
        private boolean flipped;

        private long pairs;
        private long mostPairs;
        private long mostInLargest;
        private long weighedMillis;
        private double memberMillis;
        private double largestMillis;

        Graph(String name) {
            this.name = name;
        }

        @Override
        public void strengthChanged(int low, int high, long before, long after) {
            pairs += Long.signum(after) - Long.signum(before);
            boolean close = after >= closeStrength;
            if (close != (before >= closeStrength)) {
                String actor = steps.actorName(low);
                String other = steps.actorName(high);
                communities.setClose(actor, other, close);
                listeners.forEach(listener -> listener.flip(name, actor, other));
                flipped = true;
            }
        }

        @Override
        public void stepClosed(long timeMillis) {
            mostPairs = Math.max(mostPairs, pairs);
            if (flipped) {
                flipped = false;
                listeners.forEach(listener -> listener.flipsEnded(name, timeMillis));
                publish(communities.step(timeMillis).changes(), timeMillis);
            }
        }

        private void publish(List<Change> changes, long timeMillis) {
            weighUntil(timeMillis);
            for (Change change : changes) {
                sizes.apply(change);
                listeners.forEach(listener -> listener.change(name, change));
            }
            mostInLargest = Math.max(mostInLargest, sizes.largest());
        }

        private void weighUntil(long timeMillis) {
            memberMillis += (double) sizes.total() * (timeMillis - weighedMillis);
            largestMillis += (double) sizes.largest() * (timeMillis - weighedMillis);
            weighedMillis = timeMillis;
        }

        /** A community that is alone, but small beside the graph, is no giant. */
        private double giantMillis() {
            return mostInLargest >= Math.max(MIN_GIANT_SIZE, Math.sqrt((double) mostPairs)) ? largestMillis : 0;
        }
    }
}
