package org.dengraph.app.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;

/**
 * Folds one graph's changes into its members, sizes and lineage. A community that changes often is written once per
 * batch, and each batch holds the seq that it reaches, so a fold goes on after a crash where the store has it.
 */
final class Fold implements AutoCloseable {
    /** The community whose size in {@link Table#SIZE} is the sum of all. */
    static final long ALL = 0;

    private static final int MAX_HELD_EDITS = 20_000;

    private final String graph;
    private final Reader reader;
    private final Batch batch;
    private final Map<Long, Edit> editOf = new HashMap<>();
    private int heldEdits;
    private long seq;
    private long timeMillis;
    private long communities;
    private long members;
    private long firstChangeMillis;
    private long lastChangeMillis;

    private static final class Edit {
        final @Nullable Community stored;
        final Map<String, Boolean> isMember = new HashMap<>();
        Community now;

        Edit(@Nullable Community stored, Community now) {
            this.stored = stored;
            this.now = now;
        }
    }

    Fold(Store store, String graph) {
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

    long seq() {
        return seq;
    }

    void apply(Change change) {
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
            batch.put(Table.SIZE.key(graph).number(id).descending(stepMillis), Numbers.write(size));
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
        batch.put(Table.SIZE.key(graph).number(ALL).descending(stepMillis), Numbers.write(members));
        firstChangeMillis = firstChangeMillis == GraphState.NEVER ? stepMillis : firstChangeMillis;
        lastChangeMillis = stepMillis;
    }

    /** Declares the communities to be those of a head, and writes them. */
    void reach(long headSeq, long headMillis) {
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
        Community now = edit.now;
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
                    Numbers.write(change.type().ordinal()));
        }
    }

    private Edit edit(long id, long stepMillis) {
        return editOf.computeIfAbsent(id, unused -> {
            heldEdits++;
            Community stored = Community.of(reader, graph, id);
            if (stored != null) {
                return new Edit(stored, stored);
            }
            communities++;
            return new Edit(null, new Community(id, 0, 0, stepMillis, Community.LIVING, 0));
        });
    }
}
