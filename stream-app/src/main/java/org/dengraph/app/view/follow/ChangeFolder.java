package org.dengraph.app.view.follow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;

/**
 * Folds one graph's changes into its members, sizes and lineage. A community that changes often is written once per
 * batch, and each batch holds the seq that it reaches, so a fold goes on after a crash where the store has it.
 */
public final class ChangeFolder implements AutoCloseable {
    private static final int MAX_HELD_EDITS = 20_000;

    private final String graph;
    private final ViewReader reader;
    private final ViewWriter batch;
    private final Map<Long, Edit> editOf = new HashMap<>();
    private int heldEdits;
    private long seq;
    private long timeMillis;
    private long communities;
    private long members;
    private long firstChangeMillis;
    private long lastChangeMillis;

    private static final class Edit {
        final @Nullable CommunityLife stored;
        final Map<String, Boolean> isMember = new HashMap<>();
        CommunityLife now;

        Edit(@Nullable CommunityLife stored, CommunityLife now) {
            this.stored = stored;
            this.now = now;
        }
    }

    public ChangeFolder(ViewStore store, String graph) {
        this.graph = graph;
        reader = store.latest();
        batch = store.batch();
        GraphState state = GraphState.of(reader, graph);
        seq = state.seq();
        timeMillis = state.timeMillis();
        communities = state.communities();
        members = state.members();
        firstChangeMillis = state.firstChangeMillis();
        lastChangeMillis = state.lastChangeMillis();
    }

    public long seq() {
        return seq;
    }

    public void apply(Change change) {
        long id = change.community();
        if (change.type() == ChangeType.REMOVE) {
            end(id, change.timeMillis(), 0);
        } else {
            resize(id, change.timeMillis(), change.size());
            setMembers(id, change.joined(), true);
            setMembers(id, change.left(), false);
        }
        if (change.type() == ChangeType.MERGE || change.type() == ChangeType.SPLIT) {
            change.from().forEach(source -> link(change, source));
        }
        if (change.type() == ChangeType.MERGE) {
            change.from().forEach(source -> end(source, change.timeMillis(), id));
        }
        if (change.last()) {
            endStep(change.timeMillis());
        }
        seq = change.seq();
        writeIfFull();
    }

    /** Begins the community if it is new. */
    void resize(long id, long stepMillis, long size) {
        Edit edit = edit(id, stepMillis);
        if (edit.now.size() != size) {
            members += size - edit.now.size();
            edit.now = edit.now.resized(size);
            batch.put(Table.SIZE.key(graph).number(id).descending(stepMillis), NumberRow.write(size));
        }
    }

    void end(long id, long stepMillis, long mergedInto) {
        Edit edit = edit(id, stepMillis);
        if (edit.now.isLiving()) {
            communities--;
            members -= edit.now.size();
            edit.now = edit.now.ended(stepMillis, mergedInto);
            edit.isMember.clear();
        }
    }

    void endStep(long stepMillis) {
        batch.put(Table.SIZE.key(graph).number(Table.ALL_COMMUNITIES).descending(stepMillis), NumberRow.write(members));
        firstChangeMillis = firstChangeMillis == GraphState.NEVER ? stepMillis : firstChangeMillis;
        lastChangeMillis = stepMillis;
    }

    /** Declares the communities to be those of a head, and writes them. */
    public void reach(long headSeq, long headMillis) {
        seq = headSeq;
        timeMillis = headMillis;
        batch.delete(Table.UNSETTLED.key(graph));
        write();
    }

    void writeIfFull() {
        if (heldEdits > MAX_HELD_EDITS || batch.isFull()) {
            write();
        }
    }

    void write() {
        editOf.values().forEach(this::write);
        editOf.clear();
        heldEdits = 0;
        GraphState state = new GraphState(seq, timeMillis, communities, members, firstChangeMillis, lastChangeMillis);
        batch.put(Table.GRAPH.key(graph), state.write());
        batch.write();
    }

    @Override
    public void close() {
        batch.close();
        reader.close();
    }

    private void write(Edit edit) {
        CommunityLife now = edit.now;
        Key memberPrefix = Table.MEMBER.key(graph).number(now.id());
        batch.put(Table.COMMUNITY.key(graph).number(now.id()), now.write());
        long storedSize = edit.stored == null ? 0 : edit.stored.size();
        if (storedSize != now.size() && storedSize > 0) {
            batch.takeBack(Table.BY_SIZE.key(graph).descending(storedSize).number(now.id()));
        }
        if (storedSize != now.size() && now.size() > 0) {
            batch.put(Table.BY_SIZE.key(graph).descending(now.size()).number(now.id()), now.write());
        }
        if (now.isLiving()) {
            edit.isMember.forEach((actor, isMember) -> batch.set(memberPrefix.text(actor), isMember));
            return;
        }
        batch.put(Table.BY_PEAK.key(graph).descending(now.peak()).number(now.id()), now.write());
        batch.put(Table.BY_END.key(graph).descending(now.endedMillis()).number(now.id()), now.write());
        if (edit.stored != null) {
            try (Cursor member = reader.scan(memberPrefix)) {
                while (member.next()) {
                    batch.delete(member.key());
                }
            }
        }
    }

    private void setMembers(long id, List<String> actors, boolean isMember) {
        Edit edit = editOf.get(id);
        if (edit != null) {
            actors.forEach(actor -> edit.isMember.put(actor, isMember));
            heldEdits += actors.size();
        }
    }

    private void link(Change change, long source) {
        for (long id : new long[] {source, change.community()}) {
            Key key = Table.LINK.key(graph).number(id).descending(change.timeMillis());
            batch.put(
                    key.number(source).number(change.community()),
                    NumberRow.write(change.type().ordinal()));
        }
    }

    private Edit edit(long id, long stepMillis) {
        return editOf.computeIfAbsent(id, unused -> {
            heldEdits++;
            CommunityLife stored = CommunityLife.of(reader, graph, id);
            if (stored != null) {
                return new Edit(stored, stored);
            }
            communities++;
            return new Edit(null, new CommunityLife(id, 0, 0, stepMillis, CommunityLife.LIVING, 0));
        });
    }
}
