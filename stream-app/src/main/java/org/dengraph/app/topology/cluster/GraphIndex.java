package org.dengraph.app.topology.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.BackgroundComputation;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.community.Communities;
import org.jspecify.annotations.Nullable;

/** The graphs of a cluster task that have close relations. It is an index on the heap, rebuilt from the store. */
final class GraphIndex {
    private final TaskContext task;
    private final TaskStore store;
    private final Map<String, Communities> communitiesOf = new HashMap<>();
    /** How far the store has been read, or null when all of it has. */
    private byte @Nullable [] readThrough = GraphLayout.PREFIX;

    private @Nullable BackgroundComputation<Boolean> indexing;

    GraphIndex(TaskContext task, TaskStore store) {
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
    Communities get(String graph) {
        return communitiesOf.computeIfAbsent(graph, unused -> {
            Communities communities = new Communities(task.settings().model().eta());
            GraphLayout.Head head = head(graph);
            communities.restored(head.lastId(), head.seq());
            return communities;
        });
    }

    void remove(String graph) {
        communitiesOf.remove(graph);
    }

    long relations() {
        return communitiesOf.values().stream().mapToLong(Communities::relations).sum();
    }

    private void load(GraphLayout.Entry entry) {
        if (entry instanceof GraphLayout.Relation relation) {
            get(entry.graph()).setClose(relation.actor(), relation.other(), true);
        } else if (entry instanceof GraphLayout.Core core) {
            get(entry.graph()).restoreCore(core.actor(), core.community());
        }
    }

    private void index() {
        indexing = new BackgroundComputation<>(task, relations(), () -> {
            communitiesOf.values().forEach(graph -> graph.restored(graph.lastId(), graph.lastSeq()));
            return true;
        });
    }

    private GraphLayout.Head head(String graph) {
        byte[] key = GraphLayout.headKey(graph);
        return GraphLayout.read(key, store.get(key)) instanceof GraphLayout.Head head
                ? head
                : new GraphLayout.Head(graph, 0, 0, 0);
    }
}
