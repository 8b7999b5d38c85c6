package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.HistoryState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Role;

/** One graph after one step. What its methods return is what the API answers. */
public final class GraphView {
    /** Exists before its first event, so that a client can start first. */
    private static final String DEFAULT_GRAPH = "default";

    private static final int MAX_RECORD_BYTES_PER_ANSWER = 4 << 20;

    final ViewReader reader;
    final Settings settings;
    final GraphState state;
    final String name;

    /** The size of one graph. A shared border counts in {@code members} once for each of its communities. */
    public record Totals(String graph, long seq, long timeMillis, long communities, long members, long largest) {}

    /** Given a row of the table of members. */
    @FunctionalInterface
    public interface MemberSink {
        void accept(String actor, Role role, long community);
    }

    public GraphView(ViewReader reader, String name, Settings settings) {
        this.reader = reader;
        this.name = name;
        this.settings = settings;
        byte[] stored = reader.get(key(Table.GRAPH));
        if (stored == null && !name.equals(DEFAULT_GRAPH)) {
            throw new NotFoundException("there is no graph '" + name + "'; one appears with its first close relation");
        }
        state = stored == null ? GraphState.EMPTY : GraphState.read(stored);
    }

    public Totals totals() {
        try (Cursor largest = reader.scan(key(Table.BY_SIZE))) {
            long size = largest.next() ? largest.parts().descending() : 0;
            return new Totals(name, state.seq(), state.timeMillis(), state.communities(), state.members(), size);
        }
    }

    /** The living communities that follow one of a size and id, largest first and then by id. */
    public JsonObject communities(long afterSize, long afterId, int limit) {
        return listCommunities(answer(), state.communities(), living(afterSize, afterId, limit + 1), limit);
    }

    /** The page holds one more than the limit if there is a next one. */
    static JsonObject listCommunities(JsonObject answer, long total, List<CommunityLife> page, int limit) {
        CommunityLife last = page.size() > limit ? page.get(limit - 1) : null;
        List<?> communities = page.stream()
                .limit(limit)
                .map(community -> new JsonObject()
                        .with("id", community.id())
                        .with("size", community.size())
                        .withTime("began", community.beganMillis())
                        .fields())
                .toList();
        return answer.with("total", total)
                .with("communities", communities)
                .with("next", last == null ? null : last.size() + "-" + last.id());
    }

    public JsonObject community(long id, String afterMember, int limit) {
        return new CommunityPage(this, existing(id)).describe(afterMember, limit);
    }

    /** At most {@code limit} members that hang together, around one of them if it is named. */
    public JsonObject network(long id, String around, int limit) {
        return new Network(this, existing(id)).describe(around, limit);
    }

    public JsonObject actor(String actor, String afterClose, int limit) {
        return new ActorQueries(this).explain(actor, afterClose, limit);
    }

    public JsonObject search(String text, int limit) {
        return new ActorQueries(this).search(text, limit);
    }

    /** {@code Long.MIN_VALUE} and {@code Long.MAX_VALUE} leave a side open. */
    public JsonObject timeline(long fromMillis, long toMillis, int columns) {
        return new Timeline(this, fromMillis, toMillis, columns).describe();
    }

    public ChangeQueries changes(ChangeFilter filter) {
        return new ChangeQueries(this, filter);
    }

    /** Whether no change has come after a time, so that the present state is the one of that time. */
    public boolean isPresent(long timeMillis) {
        return timeMillis >= state.timeMillis();
    }

    public PastQueries at(long timeMillis) {
        return new PastQueries(this, timeMillis);
    }

    public JsonObject path(String from, String to) {
        return new PathSearch(this, PathSearch.MAX_RELATIONS).describe(from, to);
    }

    /** Gives every member, by community and then by name. A shared border comes once for each of its communities. */
    public void forEachMember(MemberSink sink) {
        try (Cursor member = reader.scan(key(Table.MEMBER))) {
            while (member.next()) {
                Key.Parts parts = member.parts();
                long community = parts.number();
                String actor = parts.name();
                sink.accept(actor, communityOfCore(actor) == 0 ? Role.BORDER : Role.CORE, community);
            }
        }
    }

    HistoryState history() {
        return HistoryState.of(reader, name);
    }

    /** The first records of each job's latest complete result. */
    public JsonObject denseSubgraphs(int limitPerJob) {
        List<Map<String, Object>> subgraphs = new ArrayList<>();
        try (Cursor job = reader.scan(key(Table.JOB))) {
            while (job.next()) {
                Key result = key(Table.DENSE).name(job.parts().name()).number(NumberRow.first(job.value()));
                try (Cursor record = reader.scan(result)) {
                    long bytes = 0;
                    for (int i = 0; i < limitPerJob && bytes < MAX_RECORD_BYTES_PER_ANSWER && record.next(); i++) {
                        byte[] json = record.value();
                        subgraphs.add(new JsonFields(json).all());
                        bytes += json.length;
                    }
                }
            }
        }
        return answer().with("subgraphs", subgraphs);
    }

    Key key(Table table) {
        return table.key(name);
    }

    /** Every answer says which state it describes. */
    JsonObject answer() {
        return new JsonObject().with("graph", name).with("seq", state.seq()).withTime("time", state.timeMillis());
    }

    List<CommunityLife> living(long afterSize, long afterId, int limit) {
        List<CommunityLife> communities = new ArrayList<>();
        Key start = key(Table.BY_SIZE).descending(afterSize).number(afterId).successor();
        try (Cursor entry = reader.scan(key(Table.BY_SIZE), start)) {
            while (communities.size() < limit && entry.next()) {
                communities.add(CommunityLife.read(entry.value()));
            }
        }
        return communities;
    }

    List<String> closeActors(String actor, String after, int limit) {
        return reader.names(key(Table.RELATION).name(actor), after, limit);
    }

    boolean isMember(long community, String actor) {
        return reader.has(key(Table.MEMBER).number(community).text(actor));
    }

    /** 0 for an actor that is no core. */
    long communityOfCore(String actor) {
        return reader.number(key(Table.CORE).text(actor), 0);
    }

    CommunityLife existing(long id) {
        CommunityLife community = CommunityLife.of(reader, name, id);
        if (community == null) {
            throw new NotFoundException("graph '" + name + "' has no community " + id
                    + (history().baseSeq() > 0 ? " in the history that is kept" : ""));
        }
        return community;
    }
}
