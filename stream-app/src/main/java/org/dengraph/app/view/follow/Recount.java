package org.dengraph.app.view.follow;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;

/** Derives a graph's members from its cores and relations, for when retention has deleted changes that were not read. */
final class Recount {
    private Recount() {}

    static void run(ViewStore store, ChangeFolder fold, String graph, long timeMillis) {
        fold.write();
        Long2IntOpenHashMap sizeOf = new Long2IntOpenHashMap();
        try (ViewReader reader = store.latest();
                ViewWriter batch = store.batch()) {
            rewriteMembers(reader, batch, graph);
            try (Cursor member = reader.scan(Table.MEMBER.key(graph))) {
                while (member.next()) {
                    sizeOf.addTo(member.parts().number(), 1);
                }
            }
            try (Cursor living = reader.scan(Table.BY_SIZE.key(graph))) {
                while (living.next()) {
                    sizeOf.addTo(CommunityLife.read(living.value()).id(), 0);
                }
            }
        }
        for (Long2IntMap.Entry community : sizeOf.long2IntEntrySet()) {
            if (community.getIntValue() == 0) {
                fold.end(community.getLongKey(), timeMillis, 0);
            } else {
                fold.resize(community.getLongKey(), timeMillis, community.getIntValue());
            }
            fold.writeIfFull();
        }
        fold.endStep(timeMillis);
    }

    private static void rewriteMembers(ViewReader reader, ViewWriter batch, String graph) {
        try (Cursor member = reader.scan(Table.MEMBER.key(graph))) {
            while (member.next()) {
                set(batch, member.key(), false);
            }
        }
        try (Cursor core = reader.scan(Table.CORE.key(graph))) {
            while (core.next()) {
                String actor = core.parts().name();
                Key members = Table.MEMBER.key(graph).number(NumberRow.first(core.value()));
                set(batch, members.text(actor), true);
                for (String close : reader.names(Table.RELATION.key(graph).name(actor), "", Integer.MAX_VALUE)) {
                    set(batch, members.text(close), true);
                }
            }
        }
        batch.write();
    }

    private static void set(ViewWriter batch, Key key, boolean isPresent) {
        batch.set(key, isPresent);
        if (batch.isFull()) {
            batch.write();
        }
    }
}
