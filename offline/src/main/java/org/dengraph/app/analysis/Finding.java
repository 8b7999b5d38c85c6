package org.dengraph.app.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.dense.Subgraph;
import org.dengraph.model.graph.Graph;

/** One subgraph as it is published. */
public final class Finding {
    private static final List<String> COMMON_FIELDS =
            List.of("algorithm", "rank", "members", "size", "edges", "density", "averageDegree");

    private final List<String> members;
    private final Map<String, Object> fields = new LinkedHashMap<>();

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
            fields.put(COMMON_FIELDS.get(i), values.get(i));
        }
    }

    static List<String> fieldsWith(String... further) {
        return Stream.concat(COMMON_FIELDS.stream(), Stream.of(further)).toList();
    }

    Finding with(String field, Object value) {
        fields.put(field, value);
        return this;
    }

    /** In code point order. */
    public List<String> members() {
        return members;
    }

    /** The record's fields in their order. To add some, copy them and write the copy with {@link JsonText#append}. */
    public Map<String, Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public byte[] json() {
        return toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return JsonText.append(new StringBuilder(), fields).toString();
    }
}
