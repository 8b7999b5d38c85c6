package org.dengraph.app.view.follow;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.GraphLayout.Head;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.app.view.store.ViewWriter;
import org.dengraph.model.community.Change;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the topics say into the store. Changes are stored as they come, but folded only up to a head of the
 * changelog, so that a settled graph's members, cores and relations are those of one step.
 */
final class Updater implements AutoCloseable {
    private final ViewStore store;
    private final ViewReader reader;
    private final ViewWriter batch;

    /** Null for a graph whose relations are between two heads. */
    private final Map<String, @Nullable Head> headOfUnsettled = new HashMap<>();

    private final long historyMillis;

    /** For each graph that has been pruned: the first seq kept then, and the horizon at which it is pruned next. */
    private final Map<String, long[]> prunedOf = new HashMap<>();

    private boolean missingChangesAreLost;

    Updater(ViewStore store, long historyMillis) {
        this.historyMillis = historyMillis;
        this.store = store;
        reader = store.latest();
        batch = store.batch();
        try (Cursor unsettled = reader.scan(Table.UNSETTLED.key())) {
            while (unsettled.next()) {
                String graph = unsettled.parts().graph();
                long[] head = NumberRow.read(unsettled.value());
                headOfUnsettled.put(graph, head.length == 0 ? null : new Head(graph, head[0], head[1], 0));
            }
        }
        // The store of an earlier release has the changes without their indexes.
        try (Cursor stored = reader.scan(Table.GRAPH.key())) {
            while (stored.next()) {
                GraphState state = GraphState.read(stored.value());
                try (HistoryIndexer history =
                        new HistoryIndexer(store, stored.parts().graph())) {
                    index(history, state.seq(), state.timeMillis());
                }
                prune(stored.parts().graph(), state.timeMillis());
            }
        }
    }

    void change(byte[] json) {
        ChangeJson.Parsed parsed = ChangeJson.parse(json);
        batch.put(Table.CHANGE.key(parsed.graph()).number(parsed.change().seq()), json);
    }

    void denseSubgraph(byte[] json, long offset) {
        JsonFields fields = new JsonFields(json);
        String graph = fields.text("graph");
        long timeMillis = fields.timeMillis("time");
        boolean isLast = fields.flag("last");
        Key job = Table.JOB.key(graph).text(fields.text("job"));
        Key results = Table.DENSE.key(graph).name(fields.text("job"));
        batch.put(results.number(timeMillis).number(offset), json);
        if (!isLast) {
            return;
        }
        batch.write();
        long latestMillis = Math.max(timeMillis, reader.number(job, timeMillis));
        batch.put(job, NumberRow.write(latestMillis));
        try (Cursor older = reader.scan(results)) {
            while (older.next() && older.parts().number() < latestMillis) {
                batch.delete(older.key());
            }
        }
        if (!reader.has(Table.GRAPH.key(graph))) {
            batch.put(Table.GRAPH.key(graph), GraphState.EMPTY.write());
        }
    }

    void entry(GraphLayout.Entry entry) {
        if (entry instanceof GraphLayout.Relation relation) {
            Key relations = Table.RELATION.key(relation.graph());
            batch.set(relations.name(relation.actor()).text(relation.other()), relation.close());
            batch.set(relations.name(relation.other()).text(relation.actor()), relation.close());
            headOfUnsettled.put(relation.graph(), null);
        } else if (entry instanceof GraphLayout.Core core) {
            setNumber(Table.CORE.key(core.graph()).text(core.actor()), core.community());
            headOfUnsettled.put(core.graph(), null);
        } else if (entry instanceof GraphLayout.Tie tie) {
            batch.set(Table.CONTACT.key(tie.graph()).name(tie.actor()).text(tie.other()), tie.contacts());
            batch.set(Table.CONTACT.key(tie.graph()).name(tie.other()).text(tie.actor()), tie.contacts());
            headOfUnsettled.put(tie.graph(), null);
        } else if (entry instanceof GraphLayout.Use use) {
            batch.set(Table.USE.key(use.graph()).name(use.actor()).text(use.target()), use.uses());
            headOfUnsettled.put(use.graph(), null);
        } else if (entry instanceof GraphLayout.HubSize hub) {
            setNumber(Table.HUB.key(hub.graph()).text(hub.name()), hub.size());
            headOfUnsettled.put(hub.graph(), null);
        } else if (entry instanceof Head head) {
            headOfUnsettled.put(head.graph(), head);
        }
    }

    /** Joins the next write, so that it lasts exactly if what was read does. */
    void note(Key key, long number) {
        batch.put(key, NumberRow.write(number));
    }

    /** While set, no head waits for changes that have not come. */
    void assumeMissingChangesAreLost(boolean lost) {
        missingChangesAreLost = lost;
    }

    /** Whether the changes up to a head have been written. */
    boolean isReachable(Head head) {
        return missingChangesAreLost
                || reader.has(Table.CHANGE.key(head.graph()).number(head.seq()))
                || GraphState.of(reader, head.graph()).seq() >= head.seq();
    }

    void write() {
        headOfUnsettled.forEach((graph, head) -> batch.put(
                Table.UNSETTLED.key(graph),
                head == null ? NumberRow.write() : NumberRow.write(head.seq(), head.timeMillis())));
        batch.write();
    }

    /** Brings each graph to its head where that is possible, and returns the others. */
    Set<String> settle() {
        write();
        headOfUnsettled.values().removeIf(head -> head != null && reach(head));
        store.tidy();
        return headOfUnsettled.keySet();
    }

    @Override
    public void close() {
        batch.close();
        reader.close();
    }

    private void setNumber(Key key, long numberOrZero) {
        if (numberOrZero == 0) {
            batch.delete(key);
        } else {
            batch.put(key, NumberRow.write(numberOrZero));
        }
    }

    /** Brings the indexes up to the communities, which stand at a seq and a time. */
    private static void index(HistoryIndexer history, long seq, long timeMillis) {
        if (!history.catchUp(seq)) {
            history.rebase(seq, timeMillis);
        }
        history.write();
    }

    /** Prunes each time the horizon has moved by a sixteenth of the history, so that the cost is shared by many changes. */
    private void prune(String graph, long timeMillis) {
        if (historyMillis != Long.MAX_VALUE && timeMillis != GraphState.NEVER) {
            long[] pruned = prunedOf.computeIfAbsent(graph, unused -> new long[] {0, Long.MIN_VALUE});
            long horizonMillis = timeMillis - historyMillis;
            if (horizonMillis >= pruned[1]) {
                pruned[0] = new HistoryPruner(reader, batch, graph).dropThrough(horizonMillis, pruned[0]);
                pruned[1] = horizonMillis + historyMillis / 16;
            }
        }
    }

    private boolean reach(Head head) {
        if (!isReachable(head)) {
            return false;
        }
        Key changes = Table.CHANGE.key(head.graph());
        try (ChangeFolder fold = new ChangeFolder(store, head.graph());
                HistoryIndexer history = new HistoryIndexer(store, head.graph());
                Cursor change = reader.scan(changes, changes.number(fold.seq() + 1))) {
            while (fold.seq() < head.seq() && change.next() && change.parts().number() == fold.seq() + 1) {
                Change parsed = ChangeJson.parse(change.value()).change();
                history.add(parsed);
                fold.apply(parsed);
            }
            if (fold.seq() < head.seq()) {
                Recount.run(store, fold, head.graph(), head.timeMillis());
            }
            fold.reach(head.seq(), head.timeMillis());
            index(history, head.seq(), head.timeMillis());
        }
        prune(head.graph(), head.timeMillis());
        if (head.timeMillis() == GraphState.NEVER
                && reader.names(Table.JOB.key(head.graph()), "", 1).isEmpty()) {
            // The service has forgotten the graph.
            batch.delete(Table.GRAPH.key(head.graph()));
            prunedOf.remove(head.graph());
            batch.write();
        }
        return true;
    }
}
