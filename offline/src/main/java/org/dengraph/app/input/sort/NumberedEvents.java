package org.dengraph.app.input.sort;

import java.util.function.Consumer;

/** A log's events in time order, with numbers for graphs and actors, so that no name is looked up for an event. */
public interface NumberedEvents {
    /**
     * Gives every event, in blocks that are not empty and may be kept. Call it once. After each block, the actors whose
     * events have all expired by the time of its last one may lose their numbers to others.
     */
    void forEachBlock(Consumer<EventBlock> sink);

    String graphName(int graph);

    String actorName(int actor);
}
