package org.dengraph.app.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.dengraph.app.input.NumberedEvents;
import org.dengraph.model.Settings;
import org.dengraph.model.window.Window;
import org.jspecify.annotations.Nullable;

/**
 * Slides a window over each graph of a log, through the step of the last event. The graphs share one clock: their steps
 * close by time, then by graph name, and only those in which something arrives or expires cost anything.
 */
public final class Steps {
    /** Told what happens in one graph. Its actors' numbers hold until the step is closed. */
    public interface Observer extends Window.Listener {
        /** The step that ends at this time has no more changes of strength. */
        void stepClosed(long timeMillis);
    }

    private static final int EVENTS_PER_REPORT = 4096;

    private final class Graph {
        final String name;
        final Observer observer;
        final Window window;
        long dueMillis = Long.MAX_VALUE;

        Graph(String name) {
            this.name = name;
            observer = observerOfGraph.apply(name);
            window = new Window(settings, observer);
        }

        void close(long limitMillis) {
            while (window.nextStepMillis() <= limitMillis && window.closeNextStep(limitMillis)) {
                observer.stepClosed(window.closedMillis());
            }
        }
    }

    private final NumberedEvents events;
    private final Settings settings;
    private final Function<String, Observer> observerOfGraph;
    private final List<@Nullable Graph> graphOfNumber = new ArrayList<>();
    private final NavigableSet<Graph> waiting = new TreeSet<>(
            Comparator.<Graph>comparingLong(graph -> graph.dueMillis).thenComparing(graph -> graph.name));

    /** A log's only graph so far needs no turn-taking, and stays out of {@link #waiting}. */
    private @Nullable Graph only;

    private long openUntilMillis = Long.MIN_VALUE;
    private long taken;

    private Steps(NumberedEvents events, Settings settings, Function<String, Observer> observerOfGraph) {
        this.events = events;
        this.settings = settings;
        this.observerOfGraph = observerOfGraph;
    }

    /** Now and then {@code progress} is told the number of events so far. */
    public static void run(
            NumberedEvents events,
            Settings settings,
            Function<String, Observer> observerOfGraph,
            LongConsumer progress) {
        Steps steps = new Steps(events, settings, observerOfGraph);
        events.forEach((graph, source, target, timeMillis, count) -> {
            steps.add(graph, source, target, timeMillis, count);
            if (++steps.taken % EVENTS_PER_REPORT == 0) {
                progress.accept(steps.taken);
            }
        });
        steps.closeThrough(steps.openUntilMillis);
    }

    private void add(int number, int source, int target, long timeMillis, int count) {
        if (timeMillis >= openUntilMillis) {
            closeThrough(timeMillis);
            openUntilMillis = settings.stepEnd(timeMillis);
        }
        if (source == target) {
            return;
        }
        Graph graph = graph(number);
        graph.window.add(source, target, timeMillis, count);
        if (only == null && graph.dueMillis > openUntilMillis) {
            waiting.remove(graph);
            schedule(graph);
        }
    }

    private Graph graph(int number) {
        Graph graph = number < graphOfNumber.size() ? graphOfNumber.get(number) : null;
        if (graph == null) {
            graph = new Graph(events.graphName(number));
            if (only != null) {
                schedule(only);
            }
            only = graphOfNumber.isEmpty() ? graph : null;
            while (graphOfNumber.size() <= number) {
                graphOfNumber.add(null);
            }
            graphOfNumber.set(number, graph);
        }
        return graph;
    }

    private void schedule(Graph graph) {
        graph.dueMillis = graph.window.nextStepMillis();
        waiting.add(graph);
    }

    private void closeThrough(long timeMillis) {
        if (only != null) {
            only.close(timeMillis);
        }
        while (!waiting.isEmpty() && waiting.first().dueMillis <= timeMillis) {
            Graph graph = waiting.first();
            waiting.pollFirst();
            graph.close(graph.dueMillis);
            schedule(graph);
        }
    }
}
