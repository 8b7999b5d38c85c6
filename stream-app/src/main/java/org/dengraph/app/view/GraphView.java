package org.dengraph.app.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dengraph.app.record.JsonFields;
import org.dengraph.model.Settings;

/** One graph after one step. What its methods return is what the API answers. */
public final class GraphView {
    /** Exists before its first event, so that a client can start first. */
    private static final String DEFAULT_GRAPH = "default";

    private static final int MAX_RECORD_BYTES_PER_ANSWER = 4 << 20;

    final Reader reader;
    final Settings settings;
    final GraphState state;
    private final String name;

    /** A change as it was published. */
    public record Published(long seq, byte[] json) {}

    GraphView(Reader reader, String name, Settings settings) {
        this.reader = reader;
        this.name = name;
        this.settings = settings;
        byte[] stored = reader.get(key(Table.GRAPH));
        if (stored == null && !name.equals(DEFAULT_GRAPH)) {
            throw new NotFoundException("there is no graph '" + name + "'; one appears with its first close relation");
        }
        state = stored == null ? GraphState.EMPTY : GraphState.read(stored);
    }

    public View.Totals totals() {
        try (Cursor largest = reader.scan(key(Table.BY_SIZE))) {
            long size = largest.next() ? largest.parts().descending() : 0;
            return new View.Totals(name, state.seq(), state.timeMillis(), state.communities(), state.members(), size);
        }
    }

    /** The living communities that follow one of a size and id, largest first and then by id. */
    public Json communities(long afterSize, long afterId, int limit) {
        List<Community> page = living(afterSize, afterId, limit + 1);
        Community last = page.size() > limit ? page.get(limit - 1) : null;
        List<?> communities = page.stream()
                .limit(limit)
                .map(community -> new Json()
                        .with("id", community.id())
                        .with("size", community.size())
                        .withTime("began", community.beganMillis())
                        .fields())
                .toList();
        return answer().with("total", state.communities())
                .with("communities", communities)
                .with("next", last == null ? null : last.size() + "-" + last.id());
    }

    public Json community(long id, String afterMember, int limit) {
        return new CommunityPage(this, existing(id)).describe(afterMember, limit);
    }

    /** At most {@code limit} members that hang together, around one of them if it is named. */
    public Json network(long id, String around, int limit) {
        return new Network(this, existing(id)).describe(around, limit);
    }

    public Json actor(String actor, String afterClose, int limit) {
        return new Actors(this).explain(actor, afterClose, limit);
    }

    public Json search(String text, int limit) {
        return new Actors(this).search(text, limit);
    }

    /** {@code Long.MIN_VALUE} and {@code Long.MAX_VALUE} leave a side open. */
    public Json timeline(long fromMillis, long toMillis, int columns) {
        return new Timeline(this, fromMillis, toMillis, columns).describe();
    }

    /** Fewer than the limit if they are large, but at least one if there is any. */
    public List<Published> published(long afterSeq, int limit) {
        List<Published> changes = new ArrayList<>();
        long bytes = 0;
        try (Cursor change = reader.scan(
                key(Table.CHANGE), key(Table.CHANGE).number(afterSeq).successor())) {
            while (changes.size() < limit && bytes < MAX_RECORD_BYTES_PER_ANSWER && change.next()) {
                Published next = new Published(change.parts().number(), change.value());
                if (next.seq() > state.seq()) {
                    break;
                }
                changes.add(next);
                bytes += next.json().length;
            }
        }
        return changes;
    }

    public Json changes(long afterSeq, int limit) {
        List<Published> changes = published(afterSeq, limit);
        long lastSeq = changes.isEmpty()
                ? state.seq()
                : changes.get(changes.size() - 1).seq();
        List<?> records = changes.stream()
                .map(change -> new JsonFields(change.json()).all())
                .toList();
        return answer().with("changes", records).with("next", lastSeq < state.seq() ? lastSeq : null);
    }

    /** The first records of each job's latest complete result. */
    public Json denseSubgraphs(int limitPerJob) {
        List<Map<String, Object>> subgraphs = new ArrayList<>();
        try (Cursor job = reader.scan(key(Table.JOB))) {
            while (job.next()) {
                Key result = key(Table.DENSE).name(job.parts().name()).number(Numbers.first(job.value()));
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
    Json answer() {
        return new Json().with("graph", name).with("seq", state.seq()).withTime("time", state.timeMillis());
    }

    List<Community> living(long afterSize, long afterId, int limit) {
        List<Community> communities = new ArrayList<>();
        Key start = key(Table.BY_SIZE).descending(afterSize).number(afterId).successor();
        try (Cursor entry = reader.scan(key(Table.BY_SIZE), start)) {
            while (communities.size() < limit && entry.next()) {
                communities.add(Community.read(entry.value()));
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
        byte[] community = reader.get(key(Table.CORE).text(actor));
        return community == null ? 0 : Numbers.first(community);
    }

    private Community existing(long id) {
        Community community = Community.of(reader, name, id);
        if (community == null) {
            throw new NotFoundException("graph '" + name + "' has no community " + id);
        }
        return community;
    }
}
