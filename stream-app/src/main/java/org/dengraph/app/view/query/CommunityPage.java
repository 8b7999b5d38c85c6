package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.community.ChangeType;

/** A community with one page of its members. Each relation stands on the page of its first actor. */
final class CommunityPage {
    private static final int MAX_RELATIONS = 200_000;
    private static final int MAX_LINKS = 1000;

    private final GraphView graph;
    private final CommunityLife community;

    CommunityPage(GraphView graph, CommunityLife community) {
        this.graph = graph;
        this.community = community;
    }

    JsonObject describe(String after, int limit) {
        List<String> members = graph.reader.names(graph.key(Table.MEMBER).number(community.id()), after, limit + 1);
        boolean isLastPage = members.size() <= limit;
        members = isLastPage ? members : members.subList(0, limit);
        List<String> cores = members.stream()
                .filter(member -> graph.communityOfCore(member) != 0)
                .toList();
        List<List<String>> relations = relations(members, new HashSet<>(cores), isLastPage);
        return graph.answer()
                .with("id", community.id())
                .with("size", community.size())
                .with("members", members)
                .with("cores", cores)
                .with("relations", relations.subList(0, Math.min(MAX_RELATIONS, relations.size())))
                .with("relationsComplete", relations.size() <= MAX_RELATIONS)
                .with("lineage", lineage().fields())
                .with("next", isLastPage ? null : members.get(limit - 1));
    }

    private List<List<String>> relations(List<String> members, Set<String> cores, boolean isLastPage) {
        List<List<String>> relations = new ArrayList<>();
        Set<String> onPage = new HashSet<>(members);
        for (int i = 0; i < members.size() && relations.size() <= MAX_RELATIONS; i++) {
            String member = members.get(i);
            for (String other : graph.closeActors(member, member, MAX_RELATIONS + 1)) {
                // Whoever is close to a core is in its community.
                if (cores.contains(member)
                        || onPage.contains(other)
                        || (!isLastPage && graph.isMember(community.id(), other))) {
                    relations.add(List.of(member, other));
                }
            }
        }
        return relations;
    }

    JsonObject lineage() {
        long id = community.id();
        List<LineageLink> links = LineageLink.of(graph, id, Long.MIN_VALUE, Long.MAX_VALUE, MAX_LINKS + 1);
        List<Long> parents =
                LineageLink.of(graph, id, community.beganMillis(), community.beganMillis(), Integer.MAX_VALUE).stream()
                        .filter(link -> link.type() == ChangeType.SPLIT && link.to() == id)
                        .map(LineageLink::from)
                        .toList();
        List<?> inOrder = links.stream()
                .limit(MAX_LINKS)
                .sorted(Comparator.comparingLong(LineageLink::timeMillis).thenComparing(LineageLink::type))
                .map(link -> link.json().fields())
                .toList();
        return new JsonObject()
                .withTime("began", community.beganMillis())
                .with("splitFrom", parents)
                .withTime("ended", community.endedMillis())
                .with("mergedInto", community.mergedInto() == 0 ? null : community.mergedInto())
                .with("peakSize", community.peak())
                .with("links", inOrder)
                .with("linksComplete", links.size() <= MAX_LINKS);
    }
}
