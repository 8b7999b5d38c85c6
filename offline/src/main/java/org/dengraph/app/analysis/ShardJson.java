package org.dengraph.app.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.dense.DensestK.Candidate;

/** The result of one shard of a dks search as it travels between instances: a JSON array with an object for each k. */
final class ShardJson {
    private ShardJson() {}

    static byte[] write(List<Candidate> candidates) {
        List<?> objects = candidates.stream().map(one -> object(one).fields()).toList();
        return JsonText.append(new StringBuilder(), objects).toString().getBytes(UTF_8);
    }

    private static JsonObject object(Candidate candidate) {
        JsonObject object = new JsonObject()
                .with("k", candidate.k())
                .with("members", Arrays.stream(candidate.members()).boxed().toList())
                .with("edges", candidate.edges())
                .with("task", candidate.task())
                .with("mostEdges", candidate.mostEdges());
        return candidate.converged() ? object : object.with("converged", false);
    }

    static List<Candidate> read(byte[] json) {
        return JsonFields.ofArray(json).stream()
                .map(fields -> new Candidate(
                        (int) fields.number("k"),
                        fields.ids("members").stream().mapToInt(Long::intValue).toArray(),
                        fields.number("edges"),
                        (int) fields.number("task"),
                        fields.number("mostEdges"),
                        fields.flag("converged", true)))
                .toList();
    }
}
