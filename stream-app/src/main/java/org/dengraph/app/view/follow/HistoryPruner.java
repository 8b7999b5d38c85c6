package org.dengraph.app.view.follow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.HistoryState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewWriter;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;

/** Drops one graph's changes that are older than {@code --history}, and moves the base state up to the last of them. */
final class HistoryPruner {
    private final ViewReader reader;
    private final ViewWriter batch;
    private final String graph;
    private final Set<Long> touched = new HashSet<>();
    private HistoryState state;

    HistoryPruner(ViewReader reader, ViewWriter batch, String graph) {
        this.reader = reader;
        this.batch = batch;
        this.graph = graph;
        state = HistoryState.of(reader, graph);
    }

    static void setBaseMember(ViewWriter batch, String graph, long community, String actor, boolean isMember) {
        batch.set(Table.BASE_MEMBER.key(graph).number(community).text(actor), isMember);
        batch.set(Table.BASE_COMMUNITY.key(graph).name(actor).number(community), isMember);
        if (batch.isFull()) {
            batch.write();
        }
    }

    /** Returns the first seq that is kept. {@code fromSeq} spares it the way over deleted keys. */
    long dropThrough(long horizonMillis, long fromSeq) {
        long keptSeq = fromSeq;
        Key changes = Table.CHANGE.key(graph);
        try (Cursor stored = reader.scan(changes, changes.number(fromSeq))) {
            while (stored.next() && stored.parts().number() <= state.indexedSeq()) {
                Change change = ChangeJson.parse(stored.value()).change();
                if (change.timeMillis() > horizonMillis) {
                    break;
                }
                drop(change);
                keptSeq = change.seq() + 1;
            }
        }
        if (keptSeq > fromSeq) {
            dropSavedStates(fromSeq);
        }
        return keptSeq;
    }

    private void drop(Change change) {
        long id = change.community();
        if (change.seq() > state.baseSeq()) {
            change.joined().forEach(actor -> setBaseMember(batch, graph, id, actor, true));
            change.left().forEach(actor -> setBaseMember(batch, graph, id, actor, false));
            batch.put(Table.BASE_SIZE.key(graph).number(id), NumberRow.write(change.size()));
            state = new HistoryState(state.indexedSeq(), change.seq(), change.timeMillis(), state.resizesSince());
            batch.put(Table.HISTORY.key(graph), state.write());
        }
        batch.delete(Table.CHANGE.key(graph).number(change.seq()));
        Stream.concat(change.joined().stream(), change.left().stream())
                .forEach(actor ->
                        batch.delete(Table.BY_ACTOR.key(graph).name(actor).number(change.seq())));
        batch.delete(Table.BY_COMMUNITY.key(graph).number(id).number(change.seq()));
        for (long source : change.from()) {
            batch.delete(Table.BY_COMMUNITY.key(graph).number(source).number(change.seq()));
            if (change.type() == ChangeType.MERGE) {
                forget(source);
            }
        }
        touched.add(id);
        if (change.type() == ChangeType.REMOVE) {
            forget(id);
        }
    }

    /** Deletes all that is known of a community that has ended before the horizon. */
    private void forget(long id) {
        batch.write();
        reader.names(Table.BASE_MEMBER.key(graph).number(id), "", Integer.MAX_VALUE)
                .forEach(actor -> setBaseMember(batch, graph, id, actor, false));
        CommunityLife life = CommunityLife.of(reader, graph, id);
        if (life != null) {
            batch.delete(Table.BY_PEAK.key(graph).descending(life.peak()).number(id));
            batch.delete(Table.BY_END.key(graph).descending(life.endedMillis()).number(id));
        }
        List.of(Table.COMMUNITY, Table.BASE_SIZE, Table.EDITS_SINCE)
                .forEach(table -> batch.delete(table.key(graph).number(id)));
        List.of(Table.SIZE, Table.LINK, Table.MEMBERS_AT)
                .forEach(table -> batch.deleteAll(reader, table.key(graph).number(id)));
        touched.remove(id);
    }

    private void dropSavedStates(long fromSeq) {
        touched.add(Table.ALL_COMMUNITIES);
        for (long id : touched) {
            dropOlder(Table.SIZE.key(graph).number(id), 1);
            dropOlder(Table.LINK.key(graph).number(id), 0);
            dropOlder(Table.MEMBERS_AT.key(graph).number(id), 0);
        }
        dropOlder(Table.STEP.key(graph), 1);
        dropOlder(Table.SIZES_AT.key(graph), 0);
        try (Cursor resizes =
                reader.scan(Table.RESIZES.key(graph), Table.RESIZES.key(graph).number(fromSeq))) {
            while (resizes.next() && resizes.parts().number() <= state.baseSeq()) {
                batch.delete(resizes.key());
            }
        }
        batch.write();
    }

    /** Deletes the entries of a table by descending time that are not after the base, but for the latest few. */
    private void dropOlder(Key prefix, int kept) {
        try (Cursor entry = reader.scan(prefix, prefix.descending(state.baseMillis()))) {
            for (int seen = 0; entry.next(); seen++) {
                if (seen >= kept) {
                    batch.delete(entry.key());
                }
            }
        }
    }
}
