package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.LinkReasons;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/** What the closeness rule rests on in one graph: contacts, used targets and hubs. */
final class RuleFacts {
    /** No question reads more of one actor's contacts or targets. */
    private static final int MAX_READ = 20_000;

    private static final int MAX_DRAWN_TARGETS = 150;

    private final GraphView graph;

    RuleFacts(GraphView graph) {
        this.graph = graph;
    }

    /** The users or ties of a hub, or 0 for anything else. */
    long hubSize(String name) {
        return graph.reader.number(graph.key(Table.HUB).text(name), 0);
    }

    /** The targets that an actor uses, hubs included. */
    List<String> targets(String actor, int limit) {
        return graph.reader.names(graph.key(Table.USE).name(actor), "", limit);
    }

    JsonObject link(String actor, String other) {
        Key table = graph.key(graph.settings.separatesTargets() ? Table.USE : Table.CONTACT);
        List<String> own = graph.reader.names(table.name(actor), "", MAX_READ);
        boolean turns = own.size() == MAX_READ;
        List<String> shared = (turns ? graph.reader.names(table.name(other), "", MAX_READ) : own)
                .stream()
                        .filter(name -> graph.reader.has(
                                        table.name(turns ? actor : other).text(name))
                                && hubSize(name) == 0)
                        .toList();
        return new JsonObject()
                .with("from", actor)
                .with("to", other)
                .with("reason", LinkReasons.of(graph.settings, shared))
                .with("shared", shared);
    }

    /** The targets that link at least two of some actors, those with the most of them first. */
    List<Map<String, @Nullable Object>> sharedTargets(List<String> actors) {
        Map<String, List<String>> usersOf = new TreeMap<>(Names.ORDER);
        actors.forEach(actor -> targets(actor, MAX_READ / 20)
                .forEach(target -> usersOf.computeIfAbsent(target, unused -> new ArrayList<>())
                        .add(actor)));
        return usersOf.entrySet().stream()
                .filter(target -> target.getValue().size() > 1 && hubSize(target.getKey()) == 0)
                .sorted(Comparator.comparingInt(target -> -target.getValue().size()))
                .limit(MAX_DRAWN_TARGETS)
                .map(target -> new JsonObject()
                        .with("name", target.getKey())
                        .with("users", target.getValue())
                        .fields())
                .toList();
    }
}
