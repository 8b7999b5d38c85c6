package org.dengraph.app.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dengraph.app.record.JsonObject;
import org.dengraph.model.dense.Subgraph;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/** One subgraph as it is published. */
public final class Finding {
    private static final List<String> COMMON_FIELDS =
            List.of("algorithm", "rank", "members", "size", "edges", "density", "averageDegree");

    private final List<String> members;
    private final JsonObject json = new JsonObject();

    Finding(Job job, int rank, Graph graph, Subgraph subgraph) {
        members = Arrays.stream(subgraph.members()).mapToObj(graph::name).toList();
        List<Object> values = List.of(
                job.algorithm(),
                rank,
                members,
                subgraph.size(),
                subgraph.edges(),
                subgraph.density(),
                subgraph.averageDegree());
        for (int i = 0; i < values.size(); i++) {
            json.with(COMMON_FIELDS.get(i), values.get(i));
        }
    }

    static List<String> fieldsWith(String... further) {
        return Stream.concat(COMMON_FIELDS.stream(), Stream.of(further)).toList();
    }

    Finding with(String field, Object value) {
        json.with(field, value);
        return this;
    }

    /** The members' names, in code point order. */
    public List<String> members() {
        return members;
    }

    /** The record's fields in their order. */
    public Map<String, @Nullable Object> fields() {
        return Collections.unmodifiableMap(json.fields());
    }

    @Override
    public String toString() {
        return json.toString();
    }
}
