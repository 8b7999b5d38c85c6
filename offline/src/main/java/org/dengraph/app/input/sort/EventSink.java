package org.dengraph.app.input.sort;

/** Takes events, one target at a time. */
@FunctionalInterface
public interface EventSink {
    /** The names are normalised. The target may be the source itself. */
    void accept(String graph, String source, String target, long timeMillis, long count);
}
