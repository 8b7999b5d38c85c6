package org.dengraph.app.view.follow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.dengraph.app.state.GraphLayout;

/**
 * The entries of one changelog partition that have been read but not stored. They are handed on up to a head whose
 * changes have come too, so that a graph is whole after nearly every round.
 */
final class ChangelogBuffer {
    private static final int MAX_ENTRIES = 20_000;

    private final List<Held> held = new ArrayList<>();

    private record Held(long offset, GraphLayout.Entry entry) {}

    void add(long offset, GraphLayout.Entry entry) {
        held.add(new Held(offset, entry));
    }

    /** A step too large to hold is handed on in pieces. */
    List<GraphLayout.Entry> take(Predicate<GraphLayout.Head> isReachable) {
        int count = held.size();
        while (count > 0 && !(held.get(count - 1).entry() instanceof GraphLayout.Head head && isReachable.test(head))) {
            count--;
        }
        List<Held> taken = held.subList(0, count == 0 && held.size() > MAX_ENTRIES ? held.size() : count);
        List<GraphLayout.Entry> entries = taken.stream().map(Held::entry).toList();
        taken.clear();
        return entries;
    }

    /** Where to read on after a restart, given the next offset to be read now. */
    long resumeOffset(long position) {
        return held.isEmpty() ? position : held.get(0).offset();
    }
}
