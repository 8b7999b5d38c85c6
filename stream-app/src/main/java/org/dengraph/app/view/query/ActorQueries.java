package org.dengraph.app.view.query;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.LinkReasons;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.Names;
import org.dengraph.model.community.Role;

/** Finds and explains actors.  */
final class ActorQueries {
    private static final int MAX_SEARCHED_ACTORS = 50_000;

    private static final int MAX_TARGETS_READ = 1000;
    private static final int NAMED_HUBS = 3;

    private final GraphView graph;
    private final RuleFacts facts;

    ActorQueries(GraphView graph) {
        this.graph = graph;
        facts = new RuleFacts(graph);
    }

    JsonObject explain(String actor, String after, int limit) {
        int closeCount = countClose(actor);
        requireKnown(actor);
        int needed = graph.settings.eta() - 1;
        long own = graph.communityOfCore(actor);
        SortedSet<Long> communities = communities(actor);
        Role role = own != 0 ? Role.CORE : communities.isEmpty() ? Role.NOISE : Role.BORDER;
        String count = closeCount + (closeCount == 1 ? " close actor" : " close actors") + ", needs " + needed;
        String explanation = switch (role) {
            case CORE -> "A core: " + count + ".";
            case BORDER ->
                "Not a core: " + count + ". A border, because it is close to "
                        + (communities.size() == 1 ? "a core of community " : "cores of communities ")
                        + communities.stream().map(String::valueOf).collect(joining(", ")) + ".";
            case NOISE -> "Not a core: " + count + ". Noise, because it is close to no core.";
        };
        List<String> close = graph.closeActors(actor, after, limit + 1);
        return graph.answer()
                .with("actor", actor)
                .with("role", role)
                .with("communities", communities)
                .with("explanation", explanation + hubsLeftOut(actor))
                .with("closeCount", closeCount)
                .with("closeNeeded", needed)
                .with("close", close.subList(0, Math.min(limit, close.size())))
                .with("next", close.size() > limit ? close.get(limit - 1) : null);
    }

    /** Names that start with the text are found among any number; those that hold it, among the first ones. */
    JsonObject search(String text, int limit) {
        Key relations = graph.key(Table.RELATION);
        String lowered = text.toLowerCase(Locale.ROOT);
        List<String> found = new ArrayList<>();
        if (countClose(text) > 0) {
            found.add(text);
        }
        boolean isComplete =
                collect(relations.text(text), lowered, found, limit) && collect(relations, lowered, found, limit);
        found.sort(Names.ORDER);
        return graph.answer().with("actors", found).with("complete", isComplete);
    }

    private boolean collect(Key prefix, String lowered, List<String> found, int limit) {
        Key relations = graph.key(Table.RELATION);
        try (Cursor relation = graph.reader.scan(prefix)) {
            for (int searched = 0; relation.next(); searched++) {
                String actor = relation.key().after(relations).name();
                boolean matches = actor.toLowerCase(Locale.ROOT).contains(lowered) && !found.contains(actor);
                if (searched == MAX_SEARCHED_ACTORS || (matches && found.size() == limit)) {
                    return false;
                }
                if (matches) {
                    found.add(actor);
                }
                relation.skipTo(relations.name(actor).successor());
            }
        }
        return true;
    }

    /** The view knows an actor that is close to someone, uses a target, or is a hub. */
    void requireKnown(String actor) {
        long hubSize = facts.hubSize(actor);
        if (graph.closeActors(actor, "", 1).isEmpty()
                && facts.targets(actor, 1).isEmpty()
                && (hubSize == 0 || graph.settings.separatesTargets())) {
            throw new NotFoundException("'" + actor + "' is "
                    + (hubSize > 0
                            ? "a target, and " + LinkReasons.ofHub(graph.settings, hubSize)
                            : "close to nobody in this window: it is noise, or has never been seen"));
        }
    }

    private String hubsLeftOut(String actor) {
        if (!graph.settings.separatesTargets()) {
            return facts.hubSize(actor) == 0
                    ? ""
                    : " It is " + LinkReasons.ofHub(graph.settings, facts.hubSize(actor)) + ".";
        }
        return facts.targets(actor, MAX_TARGETS_READ).stream()
                .filter(target -> facts.hubSize(target) > 0)
                .limit(NAMED_HUBS)
                .map(hub -> " It also used " + hub + ", " + LinkReasons.ofHub(graph.settings, facts.hubSize(hub)) + ".")
                .collect(joining());
    }

    SortedSet<Long> communities(String actor) {
        long own = graph.communityOfCore(actor);
        if (own != 0) {
            return new TreeSet<>(Set.of(own));
        }
        SortedSet<Long> communities = new TreeSet<>();
        graph.closeActors(actor, "", Integer.MAX_VALUE).forEach(close -> communities.add(graph.communityOfCore(close)));
        communities.remove(0L);
        return communities;
    }

    private int countClose(String actor) {
        int count = 0;
        try (Cursor close = graph.reader.scan(graph.key(Table.RELATION).name(actor))) {
            while (close.next()) {
                count++;
            }
        }
        return count;
    }
}
