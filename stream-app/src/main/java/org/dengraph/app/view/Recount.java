package org.dengraph.app.view;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Derives a graph's members from its cores and relations, for when retention has deleted changes that were not read. */
final class Recount {
    private Recount() {}

    static void run(Store store, Fold fold, String graph, long timeMillis) {
        fold.write();
        Long2IntOpenHashMap sizeOf = new Long2IntOpenHashMap();
        try (Reader reader = store.latest();
                Batch batch = store.batch()) {
            rewriteMembers(reader, batch, graph);
            try (Cursor member = reader.scan(Table.MEMBER.key(graph))) {
                while (member.next()) {
                    sizeOf.addTo(member.parts().number(), 1);
                }
            }
            try (Cursor living = reader.scan(Table.BY_SIZE.key(graph))) {
                while (living.next()) {
                    sizeOf.addTo(Community.read(living.value()).id(), 0);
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

    private static void rewriteMembers(Reader reader, Batch batch, String graph) {
        try (Cursor member = reader.scan(Table.MEMBER.key(graph))) {
            while (member.next()) {
                set(batch, member.key(), false);
            }
        }
        try (Cursor core = reader.scan(Table.CORE.key(graph))) {
            while (core.next()) {
                String actor = core.parts().name();
                Key members = Table.MEMBER.key(graph).number(Numbers.first(core.value()));
                set(batch, members.text(actor), true);
                for (String close : reader.names(Table.RELATION.key(graph).name(actor), "", Integer.MAX_VALUE)) {
                    set(batch, members.text(close), true);
                }
            }
        }
        batch.write();
    }

    private static void set(Batch batch, Key key, boolean isPresent) {
        batch.set(key, isPresent);
        if (batch.isFull()) {
            batch.write();
        }
    }
}
