package org.dengraph.app.replay;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;

/** The sizes of one graph's communities, kept up from its change log. */
public final class CommunitySizes {
    private final Map<Long, Integer> sizeOfId = new HashMap<>();
    private final TreeMap<Integer, Integer> communitiesOfSize = new TreeMap<>();
    private long total;

    public void apply(Change change) {
        if (change.type() == ChangeType.MERGE) {
            change.from().forEach(id -> resize(id, 0));
        }
        resize(change.community(), change.size());
    }

    private void resize(long id, int size) {
        Integer old = size == 0 ? sizeOfId.remove(id) : sizeOfId.put(id, size);
        if (old != null) {
            total -= old;
            communitiesOfSize.computeIfPresent(old, (ofSize, count) -> count == 1 ? null : count - 1);
        }
        if (size > 0) {
            total += size;
            communitiesOfSize.merge(size, 1, Integer::sum);
        }
    }

    public int largest() {
        return communitiesOfSize.isEmpty() ? 0 : communitiesOfSize.lastKey();
    }

    /** The sum of the sizes, in which a shared border counts for each of its communities. */
    long total() {
        return total;
    }
}
