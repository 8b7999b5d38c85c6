package org.dengraph.app.topology.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.BackgroundComputation;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/** The graphs of a cluster task that have close relations, ties or uses. It is an index on the heap, rebuilt from the store. */
final class GraphIndex {
    private final TaskContext task;
    private final TaskStore store;
    private final GraphStoreBuffer unwritten;
    private final Map<String, ClusteredGraph> graphOf = new HashMap<>();
    /** How far the store has been read, or null when all of it has. */
    private byte @Nullable [] readThrough = GraphLayout.PREFIX;

    private @Nullable BackgroundComputation<Boolean> indexing;
    private long links;

    GraphIndex(TaskContext task, TaskStore store, GraphStoreBuffer unwritten) {
        this.unwritten = unwritten;
        this.task = task;
        this.store = store;
    }

    /** Does a piece of the rebuilding. Nothing else may be called until it is done. */
    Stage.Work rebuild() {
        if (readThrough != null) {
            List<TaskStore.Item> items =
                    store.after(GraphLayout.PREFIX, readThrough, task.limits().itemsPerPiece());
            items.forEach(item -> load(GraphLayout.read(item.key(), item.value())));
            readThrough = items.isEmpty() ? null : items.get(items.size() - 1).key();
            if (readThrough == null) {
                index();
            }
            return Stage.Work.MORE;
        }
        if (indexing != null && indexing.poll() == null) {
            return Stage.Work.WAITING;
        }
        indexing = null;
        return Stage.Work.DONE;
    }

    /** A graph that comes back goes on with its ids and its {@code seq}. */
    ClusteredGraph get(String name) {
        return graphOf.computeIfAbsent(name, unused -> {
            ClusteredGraph graph = new ClusteredGraph(name, task.settings().model());
            GraphLayout.Head head = head(name);
            graph.communities.restored(head.lastId(), head.seq());
            return graph;
        });
    }

    void remove(String graph) {
        graphOf.remove(graph);
    }

    long relations() {
        return graphOf.values().stream()
                .mapToLong(graph -> graph.communities.relations())
                .sum();
    }

    private void load(GraphLayout.Entry entry) {
        if (entry instanceof GraphLayout.Relation relation) {
            get(entry.graph()).communities.setClose(relation.actor(), relation.other(), true);
        } else if (entry instanceof GraphLayout.Core core) {
            get(entry.graph()).communities.restoreCore(core.actor(), core.community());
        } else if (entry instanceof GraphLayout.Tie tie) {
            get(entry.graph()).rule.set(tie.actor(), tie.other(), tie.grade());
            links++;
        } else if (entry instanceof GraphLayout.Use use) {
            get(entry.graph()).rule.set(use.actor(), use.target(), 1);
            links++;
        }
    }

    private void index() {
        indexing = new BackgroundComputation<>(task, relations() + links * GraphStep.RULE_WEIGHT, () -> {
            for (ClusteredGraph graph : graphOf.values()) {
                graph.rule.endStep();
                graph.communities.restored(graph.communities.lastId(), graph.communities.lastSeq());
            }
            return true;
        });
    }

    private GraphLayout.Head head(String graph) {
        byte[] key = GraphLayout.headKey(graph);
        return GraphLayout.read(key, unwritten.get(key)) instanceof GraphLayout.Head head
                ? head
                : new GraphLayout.Head(graph, 0, 0, 0);
    }
}
