package org.dengraph.model.community;

import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;

/** Puts the net difference of one step into the seven types of change. */
final class Difference {
    private record Key(ChangeType type, long community) {}

    private static final class Lists {
        final LongSortedSet from = new LongAVLTreeSet();
        final List<String> joined = new ArrayList<>();
        final List<String> left = new ArrayList<>();

        int records() {
            int longest = Math.max(from.size(), Math.max(joined.size(), left.size()));
            return (longest + Change.MAX_LIST_ENTRIES - 1) / Change.MAX_LIST_ENTRIES;
        }
    }

    private final Matching matching;
    private final long lastOldId;
    private final Map<Key, Lists> listsOf =
            new TreeMap<>(Comparator.comparing(Key::type).thenComparingLong(Key::community));

    Difference(Matching matching, long lastOldId) {
        this.matching = matching;
        this.lastOldId = lastOldId;
        for (Matching.Fresh fresh : matching.fresh) {
            freshLists(fresh).from.addAll(LongArrayList.wrap(fresh.sources()));
        }
        matching.ended.long2LongEntrySet().fastForEach(ended -> {
            if (ended.getLongValue() != 0) {
                lists(ChangeType.MERGE, ended.getLongValue()).from.add(ended.getLongKey());
            }
        });
    }

    /** Takes the actors in the order of their names. */
    void add(String actor, long[] before, long[] after) {
        for (long id : before) {
            if (!Ids.contains(after, id) && matching.ended.get(id) == 0) {
                lists(matching.ended.containsKey(id) ? ChangeType.REMOVE : ChangeType.REDUCE, id)
                        .left
                        .add(actor);
            }
        }
        for (long id : after) {
            if (!Ids.contains(before, id)) {
                gainOf(id, before, after).joined.add(actor);
            }
        }
    }

    List<Change> changes(long lastSeq, long timeMillis, LongToIntFunction sizeOf) {
        int total = 0;
        for (Lists lists : listsOf.values()) {
            total += lists.records();
        }
        List<Change> changes = new ArrayList<>(total);
        for (Map.Entry<Key, Lists> entry : listsOf.entrySet()) {
            Lists lists = entry.getValue();
            List<Long> from = new ArrayList<>(lists.from);
            for (int record = 0; record < lists.records(); record++) {
                changes.add(new Change(
                        lastSeq + changes.size() + 1,
                        timeMillis,
                        entry.getKey().type(),
                        entry.getKey().community(),
                        part(from, record),
                        part(lists.joined, record),
                        part(lists.left, record),
                        sizeOf.applyAsInt(entry.getKey().community()),
                        changes.size() + 1 == total));
            }
        }
        return changes;
    }

    private Lists gainOf(long id, long[] before, long[] after) {
        if (id > lastOldId) {
            return freshLists(matching.fresh.get((int) (id - lastOldId - 1)));
        }
        for (long old : before) {
            if (matching.ended.get(old) == id) {
                return lists(ChangeType.MERGE, id);
            }
        }
        boolean moved = false;
        for (long old : before) {
            if (!matching.ended.containsKey(old) && !Ids.contains(after, old)) {
                lists(ChangeType.MOVE, id).from.add(old);
                moved = true;
            }
        }
        return lists(moved ? ChangeType.MOVE : ChangeType.ABSORB, id);
    }

    private Lists freshLists(Matching.Fresh fresh) {
        return lists(fresh.sources().length == 0 ? ChangeType.CREATE : ChangeType.SPLIT, fresh.id());
    }

    private Lists lists(ChangeType type, long community) {
        return listsOf.computeIfAbsent(new Key(type, community), unused -> new Lists());
    }

    private static <T> List<T> part(List<T> list, int record) {
        int from = Math.min(list.size(), record * Change.MAX_LIST_ENTRIES);
        return List.copyOf(list.subList(from, Math.min(list.size(), from + Change.MAX_LIST_ENTRIES)));
    }
}
