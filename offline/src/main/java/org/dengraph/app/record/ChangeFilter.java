package org.dengraph.app.record;

import java.util.Set;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;

/**
 * Picks changes. A part that is null or empty picks all.
 *
 * @param actor is in {@code joined} or {@code left}
 * @param community is the change's community, or is in {@code from}
 * @param minSize the least size of the community after the step
 */
public record ChangeFilter(@Nullable String actor, @Nullable Long community, Set<ChangeType> types, long minSize) {
    public static final ChangeFilter ALL = new ChangeFilter(null, null, Set.of(), 0);

    public boolean accepts(Change change) {
        return (actor == null
                        || change.joined().contains(actor)
                        || change.left().contains(actor))
                && (community == null
                        || change.community() == community
                        || change.from().contains(community))
                && (types.isEmpty() || types.contains(change.type()))
                && change.size() >= minSize;
    }
}
