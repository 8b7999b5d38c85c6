package org.dengraph.app.graphfile;

/** What a file given to {@code analyze} holds. */
public enum InputFormat {
    EDGES,
    GML,
    GRAPHML,
    PAJEK,
    MTX,
    /** Not a graph, but a log to make one from. */
    EVENTS
}
