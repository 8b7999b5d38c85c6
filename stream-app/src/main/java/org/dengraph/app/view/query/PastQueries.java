package org.dengraph.app.view.query;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.PastStates;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.Names;
import org.dengraph.model.community.Role;

/**
 * The communities and their members at an earlier time, in the fields of the present ones. The change log says nothing of
 * cores and relations, so those fields are empty.
 */
public final class PastQueries {
    private final GraphView graph;
    private final PastStates states;
    private final long timeMillis;
    private long seq;
    private long stepMillis = GraphState.NEVER;

    PastQueries(GraphView graph, long timeMillis) {
        long baseMillis = graph.history().baseMillis();
        if (timeMillis < baseMillis) {
            throw new ForgottenException("this instance knows the past only from " + JsonText.time(baseMillis) + " on");
        }
        this.graph = graph;
        this.timeMillis = timeMillis;
        states = new PastStates(graph.reader, graph.name);
        try (Cursor step =
                graph.reader.scan(graph.key(Table.STEP), graph.key(Table.STEP).descending(timeMillis))) {
            if (step.next()) {
                stepMillis = step.parts().descending();
                seq = NumberRow.first(step.value());
            }
        }
    }

    public JsonObject communities(long afterSize, long afterId, int limit) {
        Long2IntMap sizeOf = states.sizes(timeMillis);
        long[] ids = sizeOf.keySet()
                .longStream()
                .filter(id -> sizeOf.get(id) < afterSize || (sizeOf.get(id) == afterSize && id > afterId))
                .toArray();
        long[] order = Arrays.stream(ids).map(id -> -sizeOf.get(id)).toArray();
        LongArrays.radixSort(order, ids);
        List<CommunityLife> page = Arrays.stream(ids)
                .limit(limit + 1L)
                .mapToObj(id -> graph.existing(id).resized(sizeOf.get(id)))
                .toList();
        return GraphView.listCommunities(answer(), sizeOf.size(), page, limit);
    }

    public JsonObject community(long id, String afterMember, int limit) {
        Set<String> members = members(id);
        List<String> page = members.stream()
                .filter(member -> Names.compare(member, afterMember) > 0)
                .sorted(Names.ORDER)
                .limit(limit + 1L)
                .toList();
        return describe(id, members.size(), page.subList(0, Math.min(limit, page.size())))
                .with("relationsComplete", false)
                .with("next", page.size() > limit ? page.get(limit - 1) : null);
    }

    public JsonObject network(long id, String around, int limit) {
        Set<String> members = members(id);
        List<String> drawn = members.stream()
                .sorted(Comparator.comparing((String member) -> !member.equals(around))
                        .thenComparing(Names.ORDER))
                .limit(limit)
                .toList();
        return describe(id, members.size(), drawn).with("complete", false);
    }

    /** The role is null where the change log does not tell it. */
    public JsonObject actor(String actor) {
        SortedSet<Long> ids = states.communities(actor, timeMillis);
        String where = ids.isEmpty()
                ? "no community"
                : (ids.size() == 1 ? "community " : "communities ")
                        + ids.stream().map(String::valueOf).collect(joining(", "));
        return answer().with("actor", actor)
                .with("role", ids.isEmpty() ? Role.NOISE : ids.size() > 1 ? Role.BORDER : null)
                .with("communities", ids)
                .with("explanation", "In " + where + " at that time. Close relations are known for the present only.")
                .with("closeCount", 0)
                .with("closeNeeded", graph.settings.eta() - 1)
                .with("close", List.of())
                .with("next", null);
    }

    long seq() {
        return seq;
    }

    private Set<String> members(long id) {
        CommunityLife life = graph.existing(id);
        if (life.beganMillis() > timeMillis) {
            throw new NotFoundException("community " + id + " began only at " + JsonText.time(life.beganMillis()));
        }
        return life.endedMillis() <= timeMillis ? Set.of() : states.members(id, timeMillis);
    }

    private JsonObject describe(long id, int size, List<String> members) {
        return answer().with("id", id)
                .with("size", size)
                .with("members", members)
                .with("cores", List.of())
                .with("relations", List.of())
                .with(
                        "lineage",
                        new CommunityPage(graph, graph.existing(id)).lineage().fields());
    }

    private JsonObject answer() {
        return graph.answer().with("seq", seq).withTime("time", stepMillis);
    }
}
