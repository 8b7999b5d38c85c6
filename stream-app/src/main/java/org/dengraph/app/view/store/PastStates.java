package org.dengraph.app.view.store;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Works out a graph's communities at an earlier time. It starts from the latest saved state before that time, or from the
 * base, and applies what followed. States are saved whenever about as much has changed as they hold, so the work follows
 * the size of the answer and not the length of the log.
 */
public final class PastStates {
    private final ViewReader reader;
    private final String graph;
    private final long baseSeq;

    public PastStates(ViewReader reader, String graph) {
        this.reader = reader;
        this.graph = graph;
        baseSeq = HistoryState.of(reader, graph).baseSeq();
    }

    /** The size of each community that lived at a time, by id. */
    public Long2IntMap sizes(long timeMillis) {
        Long2IntMap sizeOf = new Long2IntOpenHashMap();
        long seq = baseSeq;
        try (Cursor saved = latest(Table.SIZES_AT.key(graph), timeMillis)) {
            seq = saved.next() ? Math.max(seq, seqOf(saved)) : seq;
            long[] numbers = seq > baseSeq ? NumberRow.read(saved.value()) : new long[0];
            for (int i = 0; i < numbers.length; i += 2) {
                sizeOf.put(numbers[i], (int) numbers[i + 1]);
            }
        }
        try (Cursor base = reader.scan(Table.BASE_SIZE.key(graph))) {
            while (seq == baseSeq && base.next()) {
                sizeOf.put(base.parts().number(), (int) NumberRow.first(base.value()));
            }
        }
        try (Cursor resizes = after(Table.RESIZES.key(graph), seq)) {
            while (resizes.next()) {
                long[] numbers = NumberRow.read(resizes.value());
                for (int i = 0; i < numbers.length; i += 4) {
                    if (numbers[i + 1] > timeMillis) {
                        return sizeOf;
                    }
                    if (numbers[i] > seq && numbers[i + 3] == 0) {
                        sizeOf.remove(numbers[i + 2]);
                    } else if (numbers[i] > seq) {
                        sizeOf.put(numbers[i + 2], (int) numbers[i + 3]);
                    }
                }
            }
        }
        return sizeOf;
    }

    /** The members of a community that lived at a time, in no particular order. */
    public Set<String> members(long community, long timeMillis) {
        Set<String> members = new HashSet<>();
        long seq = baseSeq;
        try (Cursor saved = latest(Table.MEMBERS_AT.key(graph).number(community), timeMillis)) {
            seq = saved.next() ? Math.max(seq, seqOf(saved)) : seq;
            members.addAll(
                    seq > baseSeq
                            ? MemberEdit.read(saved.value()).joined()
                            : reader.names(Table.BASE_MEMBER.key(graph).number(community), "", Integer.MAX_VALUE));
        }
        try (Cursor change = after(Table.BY_COMMUNITY.key(graph).number(community), seq)) {
            while (change.next()) {
                byte[] value = change.value();
                MemberEdit edit = value.length == 0 ? null : MemberEdit.read(value);
                if (edit != null && edit.timeMillis() > timeMillis) {
                    break;
                }
                if (edit != null) {
                    members.addAll(edit.joined());
                    edit.left().forEach(members::remove);
                }
            }
        }
        return members;
    }

    /** The communities of an actor at a time. */
    public SortedSet<Long> communities(String actor, long timeMillis) {
        SortedSet<Long> ids = new TreeSet<>();
        try (Cursor base = reader.scan(Table.BASE_COMMUNITY.key(graph).name(actor))) {
            while (base.next()) {
                ids.add(base.parts().number());
            }
        }
        try (Cursor change = after(Table.BY_ACTOR.key(graph).name(actor), baseSeq)) {
            while (change.next()) {
                long[] numbers = NumberRow.read(change.value());
                if (numbers[0] > timeMillis) {
                    break;
                }
                if (numbers[2] == 1) {
                    ids.add(numbers[1]);
                } else {
                    ids.remove(numbers[1]);
                }
            }
        }
        // A merge ends a community without listing who leaves it.
        ids.removeIf(id -> {
            CommunityLife life = CommunityLife.of(reader, graph, id);
            return life == null || life.endedMillis() <= timeMillis;
        });
        return ids;
    }

    private Cursor latest(Key prefix, long timeMillis) {
        return reader.scan(prefix, prefix.descending(timeMillis));
    }

    private Cursor after(Key prefix, long seq) {
        return reader.scan(prefix, prefix.number(seq + 1));
    }

    private static long seqOf(Cursor saved) {
        Key.Parts parts = saved.parts();
        parts.descending();
        return parts.descending();
    }
}
