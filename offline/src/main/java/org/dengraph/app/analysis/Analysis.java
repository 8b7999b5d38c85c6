package org.dengraph.app.analysis;

import java.util.List;
import org.dengraph.model.dense.Dendrogram;
import org.jspecify.annotations.Nullable;

/**
 * What a job found.
 *
 * @param notes sentences for the user; where nothing was found, the last one says why
 * @param dendrogram the tree that the findings were cut from, if the algorithm has one
 */
public record Analysis(
        List<Finding> findings,
        List<String> notes,
        @Nullable Dendrogram dendrogram) {
    static Analysis ofEmptyGraph() {
        return new Analysis(List.of(), List.of("the graph is empty"), null);
    }
}
