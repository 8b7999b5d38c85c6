package org.dengraph.app.view.follow;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.HistoryState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.MemberEdit;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.PastStates;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;

/** Writes the indexes from which {@link PastStates} and the filters on changes are answered, for one graph. */
final class HistoryIndexer implements AutoCloseable {
    /** A state is saved once this many more entries than it holds have followed the last saved one. */
    private static final int SLACK = 2000;

    private static final int MAX_HELD_CHANGES = 4000;

    private final String graph;
    private final ViewReader reader;
    private final ViewWriter batch;
    private final LongArrayList resizes = new LongArrayList();

    /** For each living community that has changed since the last write: its size, and the names in its changes. */
    private final Map<Long, long[]> editsOf = new HashMap<>();

    private HistoryState state;
    private long seq;
    private long timeMillis;

    HistoryIndexer(ViewStore store, String graph) {
        this.graph = graph;
        reader = store.latest();
        batch = store.batch();
        state = HistoryState.of(reader, graph);
        seq = state.indexedSeq();
    }

    /** Indexes the stored changes through a seq that it lacks, and says whether it found them all. */
    boolean catchUp(long throughSeq) {
        boolean isWhole = true;
        if (seq < throughSeq) {
            try (Cursor change =
                    reader.scan(Table.CHANGE.key(graph), Table.CHANGE.key(graph).number(seq + 1))) {
                while (change.next() && change.parts().number() <= throughSeq) {
                    isWhole &= change.parts().number() == seq + 1;
                    add(ChangeJson.parse(change.value()).change());
                }
            }
        }
        return isWhole && seq >= throughSeq;
    }

    /** A change that has been indexed before a crash is passed over. */
    void add(Change change) {
        if (change.seq() <= seq) {
            return;
        }
        seq = change.seq();
        timeMillis = change.timeMillis();
        long id = change.community();
        batch.put(
                Table.BY_COMMUNITY.key(graph).number(id).number(seq),
                new MemberEdit(timeMillis, change.joined(), change.left()).write());
        change.joined()
                .forEach(actor -> batch.put(
                        Table.BY_ACTOR.key(graph).name(actor).number(seq), NumberRow.write(timeMillis, id, 1)));
        change.left()
                .forEach(actor -> batch.put(
                        Table.BY_ACTOR.key(graph).name(actor).number(seq), NumberRow.write(timeMillis, id, 0)));
        for (long source : change.from()) {
            batch.set(Table.BY_COMMUNITY.key(graph).number(source).number(seq), true);
            if (change.type() == ChangeType.MERGE) {
                resize(source, 0, 0);
            }
        }
        resize(id, change.size(), 1L + change.joined().size() + change.left().size());
        if (change.last()) {
            batch.put(Table.STEP.key(graph).descending(timeMillis), NumberRow.write(seq));
        }
        if (resizes.size() > 4 * MAX_HELD_CHANGES || batch.isFull()) {
            write();
        }
    }

    /** Makes the present members the base, for when changes are missing. The past before this step is then unknown. */
    void rebase(long headSeq, long headMillis) {
        write();
        for (Table table : List.of(Table.BASE_MEMBER, Table.BASE_COMMUNITY, Table.BASE_SIZE)) {
            batch.deleteAll(reader, table.key(graph));
        }
        try (Cursor member = reader.scan(Table.MEMBER.key(graph));
                Cursor living = reader.scan(Table.BY_SIZE.key(graph))) {
            while (member.next()) {
                Key.Parts parts = member.parts();
                HistoryPruner.setBaseMember(batch, graph, parts.number(), parts.name(), true);
            }
            while (living.next()) {
                CommunityLife life = CommunityLife.read(living.value());
                batch.put(Table.BASE_SIZE.key(graph).number(life.id()), NumberRow.write(life.size()));
            }
        }
        seq = headSeq;
        state = new HistoryState(seq, seq, headMillis, 0);
        batch.put(Table.STEP.key(graph).descending(headMillis), NumberRow.write(seq));
        batch.put(Table.HISTORY.key(graph), state.write());
        batch.write();
    }

    void write() {
        if (resizes.isEmpty()) {
            return;
        }
        batch.put(Table.RESIZES.key(graph).number(seq), NumberRow.write(resizes.toLongArray()));
        state = new HistoryState(seq, state.baseSeq(), state.baseMillis(), state.resizesSince() + resizes.size() / 4);
        resizes.clear();
        batch.put(Table.HISTORY.key(graph), state.write());
        batch.write();
        editsOf.forEach(this::saveMembersIfDue);
        editsOf.clear();
        if (state.resizesSince() > 10L * SLACK + GraphState.of(reader, graph).communities()) {
            LongArrayList sizes = new LongArrayList();
            new PastStates(reader, graph).sizes(timeMillis).forEach((id, size) -> sizes.addAll(LongList.of(id, size)));
            batch.put(
                    Table.SIZES_AT.key(graph).descending(timeMillis).descending(seq),
                    NumberRow.write(sizes.toLongArray()));
            state = new HistoryState(seq, state.baseSeq(), state.baseMillis(), 0);
            batch.put(Table.HISTORY.key(graph), state.write());
        }
        batch.write();
    }

    @Override
    public void close() {
        batch.close();
        reader.close();
    }

    private void resize(long id, long size, long edits) {
        resizes.addElements(resizes.size(), new long[] {seq, timeMillis, id, size});
        long[] sizeAndEdits = editsOf.computeIfAbsent(id, unused -> new long[2]);
        sizeAndEdits[0] = size;
        sizeAndEdits[1] += edits;
    }

    /**
     * Most communities change little, so the count of edits is kept by sampling: it is read and written about once in 64
     * edits. No answer depends on when a state is saved.
     */
    private void saveMembersIfDue(long id, long[] sizeAndEdits) {
        long edits =
                sizeAndEdits[1] >= 64 ? sizeAndEdits[1] : (HashCommon.mix(seq + id) & 63) < sizeAndEdits[1] ? 64 : 0;
        if (sizeAndEdits[0] == 0 || edits == 0) {
            return;
        }
        Key key = Table.EDITS_SINCE.key(graph).number(id);
        edits += reader.number(key, 0);
        if (edits > SLACK + 2 * sizeAndEdits[0]) {
            MemberEdit all =
                    new MemberEdit(timeMillis, new PastStates(reader, graph).members(id, timeMillis), List.of());
            batch.put(
                    Table.MEMBERS_AT
                            .key(graph)
                            .number(id)
                            .descending(timeMillis)
                            .descending(seq),
                    all.write());
            edits = 0;
        }
        batch.put(key, NumberRow.write(edits));
    }
}
