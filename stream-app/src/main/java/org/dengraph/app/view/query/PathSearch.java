package org.dengraph.app.view.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds a shortest chain of close relations between two actors whose inner actors are cores. It searches from both ends,
 * a level at a time on the side with fewer actors, and gives up after a fixed number of relations.
 */
final class PathSearch {
    static final int MAX_RELATIONS = 200_000;

    private final GraphView graph;
    private int relationsLeft;

    private static final class Side {
        final Map<String, String> parentOf = new HashMap<>();
        List<String> level;

        Side(String start) {
            parentOf.put(start, start);
            level = List.of(start);
        }

        /** From an actor back to the side's start. */
        List<String> trace(String actor) {
            List<String> chain = new ArrayList<>(List.of(actor));
            for (String at = actor; !at.equals(parentOf.get(at)); chain.add(at)) {
                at = requireNonNull(parentOf.get(at));
            }
            return chain;
        }
    }

    PathSearch(GraphView graph, int maxRelations) {
        this.graph = graph;
        relationsLeft = maxRelations;
    }

    JsonObject describe(String from, String to) {
        ActorQueries actors = new ActorQueries(graph);
        actors.requireKnown(from);
        actors.requireKnown(to);
        boolean mayBeLinked =
                graph.reader.has(graph.key(Table.RELATION).name(from).text(to))
                        || !Collections.disjoint(actors.communities(from), actors.communities(to));
        List<String> path =
                from.equals(to) ? List.of(from) : mayBeLinked ? search(new Side(from), new Side(to)) : List.of();
        RuleFacts facts = new RuleFacts(graph);
        List<?> links = IntStream.range(1, path.size())
                .mapToObj(i -> facts.link(path.get(i - 1), path.get(i)).fields())
                .toList();
        boolean gaveUp = path.isEmpty() && mayBeLinked;
        String explanation = gaveUp
                ? "They share a community, but the search gave up before it found a chain; try two members that are nearer to each other."
                : path.isEmpty()
                        ? "They share no community, so no chain of cores links them."
                        : "A shortest chain has " + NumberText.amount(links.size(), "link") + ".";
        return graph.answer()
                .with("path", path)
                .with("links", links)
                .with("complete", !gaveUp)
                .with("explanation", explanation);
    }

    private List<String> search(Side from, Side to) {
        while (relationsLeft > 0 && !from.level.isEmpty() && !to.level.isEmpty()) {
            Side side = from.level.size() <= to.level.size() ? from : to;
            String met = expand(side, side == from ? to : from);
            if (met != null) {
                List<String> path = from.trace(met);
                Collections.reverse(path);
                path.remove(path.size() - 1);
                path.addAll(to.trace(met));
                return path;
            }
        }
        return List.of();
    }

    private @Nullable String expand(Side side, Side opposite) {
        List<String> next = new ArrayList<>();
        for (String actor : side.level) {
            for (String other : graph.closeActors(actor, "", relationsLeft)) {
                relationsLeft--;
                if (!side.parentOf.containsKey(other)
                        && (opposite.parentOf.containsKey(other) || graph.communityOfCore(other) != 0)) {
                    side.parentOf.put(other, actor);
                    if (opposite.parentOf.containsKey(other)) {
                        return other;
                    }
                    next.add(other);
                }
            }
        }
        side.level = next;
        return null;
    }
}
