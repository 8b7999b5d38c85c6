package org.dengraph.app.input;

/** A log's events in time order, with numbers for graphs and actors, so that no name is looked up for an event. */
public interface NumberedEvents {
    /** Takes events, one target at a time. */
    @FunctionalInterface
    interface Sink {
        /** Graphs are numbered from 0, actors across all graphs. The target may be the source itself. */
        void accept(int graph, int source, int target, long timeMillis, int count);
    }

    /** Gives every event. Call it once. */
    void forEach(Sink sink);

    String graphName(int graph);

    String actorName(int actor);
}
