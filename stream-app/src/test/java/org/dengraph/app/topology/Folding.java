package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.MembershipJson;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;

/** The communities of each {@code graph/actor}, as either output topic tells them. */
public final class Folding {
    private Folding() {}

    public static Map<String, Set<Long>> ofChanges(Map<String, List<String>> logs) {
        Map<String, Set<Long>> communitiesOf = new TreeMap<>();
        logs.forEach((graph, log) -> {
            Map<Long, Set<String>> membersOf = new HashMap<>();
            for (String record : log) {
                Change change = ChangeJson.parse(record.getBytes(UTF_8)).change();
                Set<String> members = membersOf.computeIfAbsent(change.community(), id -> new HashSet<>());
                members.addAll(change.joined());
                change.left().forEach(members::remove);
                if (change.type() == ChangeType.MERGE) {
                    change.from().forEach(membersOf::remove);
                }
            }
            membersOf.forEach((id, members) -> members.forEach(actor -> communitiesOf
                    .computeIfAbsent(graph + "/" + actor, key -> new TreeSet<>())
                    .add(id)));
        });
        return communitiesOf;
    }

    /** Takes the last value of each key that has one. */
    public static Map<String, Set<Long>> ofMemberships(Collection<String> values) {
        Map<String, Set<Long>> communitiesOf = new TreeMap<>();
        for (String value : values) {
            MembershipJson.Parsed parsed = MembershipJson.parse(value.getBytes(UTF_8));
            communitiesOf.put(
                    parsed.graph() + "/" + parsed.membership().actor(),
                    new TreeSet<>(parsed.membership().communities()));
        }
        return communitiesOf;
    }
}
