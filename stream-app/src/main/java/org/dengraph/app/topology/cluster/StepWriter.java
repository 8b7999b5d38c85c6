package org.dengraph.app.topology.cluster;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.state.Writes;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes some writes happen all or not at all, however many they are: a step's output, or the net updates of the graph store.
 *
 * <p>A few are carried out at once, in one transaction. Many are first stored in parts, over as many transactions as it
 * takes. Once the last part is there the writes count as decided, and each part is then carried out and deleted in one
 * transaction. A crash before that point voids the parts, and they are computed again.
 */
final class StepWriter {
    private final TaskContext task;
    private final TaskStore parts;
    private final TaskStore graphs;
    private Writes writes = new Writes();
    private long partsStored;
    private boolean complete;
    /** How far the stored parts have been worked off, or null if there are none to work off. */
    private byte @Nullable [] doneThrough = Writes.PREFIX;

    StepWriter(TaskContext task, TaskStore parts, TaskStore graphs, boolean complete) {
        this.task = task;
        this.parts = parts;
        this.graphs = graphs;
        this.complete = complete;
    }

    void add(Writes.Target target, byte[] key, byte @Nullable [] value) {
        writes.add(target, key, value);
        if (writes.size() >= task.limits().writesBytes()) {
            storePart();
        }
    }

    /** The caller stores {@link #isComplete} in the same transaction. */
    void decide() {
        if (partsStored == 0) {
            carryOut(writes.toBytes());
            writes = new Writes();
        } else {
            storePart();
            partsStored = 0;
            complete = true;
            doneThrough = Writes.PREFIX;
        }
    }

    boolean isComplete() {
        return complete;
    }

    /** Works off a stored part, or returns false. Until then nothing may be added. */
    boolean work() {
        if (doneThrough == null) {
            return false;
        }
        TaskStore.Item part = parts.firstAfter(Writes.PREFIX, doneThrough);
        if (part == null) {
            doneThrough = null;
            complete = false;
            return true;
        }
        if (complete) {
            carryOut(part.value());
        }
        parts.put(part.key(), null);
        doneThrough = part.key();
        return true;
    }

    private void storePart() {
        parts.put(Writes.key(partsStored++), writes.toBytes());
        writes = new Writes();
    }

    private void carryOut(byte[] list) {
        List<KeyValue<Bytes, byte[]>> updates = new ArrayList<>();
        Writes.read(list, (target, key, value) -> {
            switch (target) {
                case GRAPH_STORE -> updates.add(KeyValue.pair(Bytes.wrap(key), value));
                case CHANGES -> task.outlet().publish(Outlet.Channel.CHANGES, key, value);
                case MEMBERSHIPS -> task.outlet().publish(Outlet.Channel.MEMBERSHIPS, key, value);
            }
        });
        graphs.putAll(updates);
    }
}
