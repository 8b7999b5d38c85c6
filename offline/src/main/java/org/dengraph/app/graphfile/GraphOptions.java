package org.dengraph.app.graphfile;

import java.util.List;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a graph file.
 *
 * @param reading the headers, the encoding, and the treatment of case and of bad rows
 * @param columns the meanings of an edge list's columns by position, or none to find them out
 * @param directed null to go by the file
 * @param twoMode whether an edge list's sources and targets are two kinds of things
 * @param weightsMatter whether the weights will be used, so that they must be positive numbers
 */
public record GraphOptions(
        ReadOptions reading, List<Field> columns, @Nullable Boolean directed, boolean twoMode, boolean weightsMatter) {
    /** Everything is found out from the file. */
    public static GraphOptions defaults() {
        return new GraphOptions(ReadOptions.defaults(), List.of(), null, false, true);
    }
}
