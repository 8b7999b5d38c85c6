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
import org.dengraph.app.record.SettingsText;
import org.dengraph.model.Names;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.closeness.RuleListener;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Role;
import org.dengraph.model.window.LinkGrader;

/** Works out a log's changes, by step and then by graph name, and sums the run up. */
public final class Replay {
    private static final int MIN_GIANT_SIZE = 10;
    private static final String TUNE = "; 'dengraph tune' compares settings";

    private final EventLog log;
    private final Settings settings;
    private final Steps steps;
    private final List<Listener> listeners;
    private final List<Graph> graphs = new ArrayList<>();
    private final LargestHubs hubs = new LargestHubs();

    /** Told what happens in each graph, in order. */
    public interface Listener {
        void change(String graph, Change change);

        /** A pair has become close, or is no longer. */
        default void flip(String graph, String actor, String other) {}

        /** A tie has begun, changed or ended, as in {@link RuleListener#tieChanged}. */
        default void tieChanged(String graph, String actor, String other, int grade, boolean contacts) {}

        /** Under shared targets, an actor has begun or ceased to use a target, be it a hub or not. */
        default void useChanged(String graph, String actor, String target, boolean uses) {}

        /** A hub has come or changed its size. A size of 0 says that it is a hub no longer. */
        default void hubChanged(String graph, String name, int size) {}

        /** The flips, ties, uses and hubs since the last call are those of the step that ends at this time. */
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

    /** The actors of a graph that have an interaction in the last window, in code point order. */
    public List<String> activeActors(String graph) {
        return steps.activeActors(graph)
                .intStream()
                .mapToObj(steps::actorName)
                .sorted(Names.ORDER)
                .toList();
    }

    /** Each graph's rule after the last step, by its name. It knows what two actors share, and the hubs. */
    public SortedMap<String, ClosenessRule> finalRules() {
        SortedMap<String, ClosenessRule> rules = new TreeMap<>();
        graphs.forEach(graph -> rules.put(graph.name, graph.rule));
        return rules;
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
        if (!settings.exclusions().isEmpty()) {
            if (steps.excluded() == 0) {
                console.warn("no source or target matches --exclude; a pattern must match a whole name");
            } else {
                console.note(amount(steps.excluded(), "interaction") + " dropped by --exclude");
            }
        }
        if (!hubs.isEmpty()) {
            console.note(hubs.summary(settings, graphs.size() > 1));
        }
        console.note(SettingsText.describe(settings) + ": " + amount(changes, "change") + " of "
                + grouped(ever) + (ever == 1 ? " community, " : " communities, ") + grouped(atEnd)
                + " left at the end");
        long active = 0;
        long noise = 0;
        for (Graph graph : graphs) {
            for (int actor : steps.activeActors(graph.name)) {
                active++;
                noise += graph.communities.membership(steps.actorName(actor)).role() == Role.NOISE ? 1 : 0;
            }
        }
        if (active > 0) {
            console.note(grouped(noise) + " of the " + amount(active, "actor") + " in the last window "
                    + (noise == 1 ? "is" : "are") + " in no community");
        }
        if (changes == 0 && log.size() > 0) {
            console.warn(Hints.forNothing(log, settings) + TUNE);
        }
        double members =
                graphs.stream().mapToDouble(graph -> graph.memberMillis).sum();
        double inGiants = graphs.stream().mapToDouble(Graph::giantMillis).sum();
        if (members > 0 && inGiants >= Hints.GIANT_SHARE * members) {
            console.warn(Hints.forGiant(inGiants / members, log, settings) + TUNE);
        }
    }

    private final class Graph implements Steps.Observer, RuleListener {
        private final String name;
        private final LinkGrader grader = new LinkGrader(settings, this::link);
        private final ClosenessRule rule = ClosenessRule.of(settings.closeness(), this);
        private final Communities communities = new Communities(settings.eta());
        private final CommunitySizes sizes = new CommunitySizes();
        private boolean linked;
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
        public void countsChanged(
                int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
            pairs += Long.signum(forward | backward) - Long.signum(forwardBefore | backwardBefore);
            grader.countsChanged(low, high, forwardBefore, backwardBefore, forward, backward);
        }

        private void link(int actor, int other, int gradeBefore, int grade) {
            rule.set(steps.actorName(actor), steps.actorName(other), grade);
            linked = true;
        }

        @Override
        public void closeChanged(String actor, String other, boolean close) {
            communities.setClose(actor, other, close);
            flipped = true;
            for (Listener listener : listeners) {
                listener.flip(name, actor, other);
            }
        }

        @Override
        public void tieChanged(String actor, String other, int grade, boolean contacts) {
            for (Listener listener : listeners) {
                listener.tieChanged(name, actor, other, grade, contacts);
            }
        }

        @Override
        public void useChanged(String actor, String target, boolean uses) {
            for (Listener listener : listeners) {
                listener.useChanged(name, actor, target, uses);
            }
        }

        @Override
        public void hubChanged(String hub, int size) {
            hubs.see(name, hub, size);
            for (Listener listener : listeners) {
                listener.hubChanged(name, hub, size);
            }
        }

        @Override
        public void stepClosed(long timeMillis) {
            mostPairs = Math.max(mostPairs, pairs);
            if (linked) {
                linked = false;
                rule.endStep();
                listeners.forEach(listener -> listener.flipsEnded(name, timeMillis));
            }
            if (flipped) {
                flipped = false;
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
