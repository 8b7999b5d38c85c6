package org.dengraph.app.graphfile;

/** What a file given to {@code analyze} holds. */
public enum InputFormat {
    EDGES,
    GML,
    GRAPHML,
    PAJEK,
    MTX,
    GEXF,
    /** Node-link JSON, as NetworkX and d3 write it. */
    JSON,
    /** Not a graph, but a log to make one from. */
    EVENTS
}
