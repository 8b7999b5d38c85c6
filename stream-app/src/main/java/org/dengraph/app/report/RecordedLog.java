package org.dengraph.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.community.Change;

/** One graph's changes and flips as JSON, from which the page works out the state at any time. */
final class RecordedLog {
    /** Not an open hash table: this one stays fast when names are chosen to collide. */
    private final Map<String, Integer> indexOfName = new HashMap<>();

    private final StringBuilder names = new StringBuilder();
    private final StringBuilder changes = new StringBuilder();

    /** Pairs whose closeness flips. */
    final Track steps = new Track();

    /** Contacts and uses that begin or end, each as an actor and what it has. */
    final Track links = new Track();

    /** Hubs with their new sizes. */
    final Track hubs = new Track();

    private final Set<List<Integer>> contacts = new HashSet<>();

    /** For each step in which something happens: its time, and then pairs of numbers. */
    static final class Track {
        private final StringBuilder closed = new StringBuilder();
        private final StringBuilder open = new StringBuilder();

        void add(int first, int second) {
            open.append(',').append(first).append(',').append(second);
        }

        private void endStep(long timeMillis) {
            if (!open.isEmpty()) {
                next(closed).append('[').append(timeMillis).append(open).append(']');
                open.setLength(0);
            }
        }
    }

    /** A tie's changes of level are not recorded, only whether the two are contacts. */
    void setContacts(String actor, String other, boolean areContacts) {
        if (areContacts || (indexOfName.containsKey(actor) && indexOfName.containsKey(other))) {
            List<Integer> pair =
                    List.of(Math.min(indexOf(actor), indexOf(other)), Math.max(indexOf(actor), indexOf(other)));
            if (areContacts ? contacts.add(pair) : contacts.remove(pair)) {
                links.add(pair.get(0), pair.get(1));
                links.add(pair.get(1), pair.get(0));
            }
        }
    }

    void endStep(long timeMillis) {
        List.of(steps, links, hubs).forEach(track -> track.endStep(timeMillis));
    }

    void add(String graph, Change change) {
        next(changes).append(new String(ChangeJson.write(graph, change), UTF_8));
    }

    long length() {
        return (long) names.length()
                + steps.closed.length()
                + steps.open.length()
                + links.closed.length()
                + links.open.length()
                + hubs.closed.length()
                + changes.length();
    }

    List<CharSequence> json() {
        return List.of(
                "{\"names\":[",
                names,
                "],\"steps\":[",
                steps.closed,
                "],\"links\":[",
                links.closed,
                "],\"hubs\":[",
                hubs.closed,
                "],\"changes\":[",
                changes,
                "]}");
    }

    int indexOf(String name) {
        return indexOfName.computeIfAbsent(name, unused -> {
            JsonText.append(next(names), name);
            return indexOfName.size();
        });
    }

    private static StringBuilder next(StringBuilder list) {
        return list.isEmpty() ? list : list.append(',');
    }
}
