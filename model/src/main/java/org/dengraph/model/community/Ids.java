package org.dengraph.model.community;

import java.util.Arrays;
import java.util.List;

/** Ascending arrays of community ids. */
final class Ids {
    private Ids() {}

    static boolean contains(long[] ids, long id) {
        return Arrays.binarySearch(ids, id) >= 0;
    }

    static List<Long> boxed(long[] ids) {
        return ids.length == 1 ? List.of(ids[0]) : Arrays.stream(ids).boxed().toList();
    }

    /** The communities that an actor belongs to, once every component has its id. */
    static long[] of(Actor actor) {
        if (actor.component != null) {
            return actor.component.ids;
        }
        long[] ids = Actor.NO_COMMUNITIES;
        for (int i = 0; i < actor.degree; i++) {
            Component component = actor.close[i].component;
            if (component != null && ids.length == 0) {
                ids = component.ids;
            } else if (component != null && !contains(ids, component.id())) {
                ids = Arrays.copyOf(ids, ids.length + 1);
                ids[ids.length - 1] = component.id();
                Arrays.sort(ids);
            }
        }
        return ids;
    }
}
