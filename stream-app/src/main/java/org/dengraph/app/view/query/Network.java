package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Table;

/** As much of a community as can be drawn: a breadth-first search, so that the part hangs together. */
final class Network {
    /** Keeps one hub from taking all the places. */
    private static final int FIRST_PASS_CLOSE_ACTORS = 12;

    private static final int MAX_CLOSE_ACTORS_READ = 2000;
    private static final int MAX_RELATIONS_PER_MEMBER = 15;

    private final GraphView graph;
    private final CommunityLife community;
    private final List<String> members = new ArrayList<>();
    private final Set<String> chosen = new HashSet<>();
    private final Set<List<String>> relations = new LinkedHashSet<>();

    Network(GraphView graph, CommunityLife community) {
        this.graph = graph;
        this.community = community;
    }

    JsonObject describe(String around, int limit) {
        List<String> start = graph.isMember(community.id(), around)
                ? List.of(around)
                : graph.reader.names(graph.key(Table.MEMBER).number(community.id()), "", 1);
        members.addAll(start);
        chosen.addAll(start);
        grow(FIRST_PASS_CLOSE_ACTORS, limit);
        grow(limit, limit);
        boolean isComplete = members.size() == community.size();
        for (String member : members) {
            List<String> close = graph.closeActors(member, member, MAX_CLOSE_ACTORS_READ);
            isComplete &= close.size() < MAX_CLOSE_ACTORS_READ;
            for (String other : close) {
                if (chosen.contains(other) && !relations.contains(List.of(other, member))) {
                    boolean hasRoom = relations.size() < limit * MAX_RELATIONS_PER_MEMBER;
                    isComplete &= hasRoom;
                    if (hasRoom) {
                        relations.add(List.of(member, other));
                    }
                }
            }
        }
        List<String> cores = members.stream()
                .filter(member -> graph.communityOfCore(member) != 0)
                .toList();
        return graph.answer()
                .with("id", community.id())
                .with("size", community.size())
                .with("members", members)
                .with("cores", cores)
                .with("relations", relations)
                .with("complete", isComplete)
                .with(
                        "targets",
                        graph.settings.separatesTargets() ? new RuleFacts(graph).sharedTargets(members) : List.of())
                .with("lineage", new CommunityPage(graph, community).lineage().fields());
    }

    private void grow(int closeActorsEach, int limit) {
        for (int next = 0; next < members.size() && members.size() < limit; next++) {
            String member = members.get(next);
            for (String other : graph.closeActors(member, "", closeActorsEach)) {
                if (members.size() < limit && !chosen.contains(other) && graph.isMember(community.id(), other)) {
                    chosen.add(other);
                    members.add(other);
                    relations.add(List.of(member, other));
                }
            }
        }
    }
}
