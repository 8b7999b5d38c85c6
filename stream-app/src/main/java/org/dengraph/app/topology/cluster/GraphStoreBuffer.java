package org.dengraph.app.topology.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.TaskStore;
import org.jspecify.annotations.Nullable;

/**
 * Holds the updates of the graph store until the task pauses. In a backfill thousands of small steps pass in between,
 * and only the last value of each key has to reach RocksDB and the changelog.
 */
final class GraphStoreBuffer {
    private final TaskStore store;

    /** Sorted, because RocksDB inserts neighbouring keys faster, and because no choice of names can slow a tree down. */
    private final TreeMap<byte[], byte @Nullable []> valueOf = new TreeMap<>(Arrays::compareUnsigned);

    GraphStoreBuffer(TaskStore store) {
        this.store = store;
    }

    void put(byte[] key, byte @Nullable [] value) {
        valueOf.put(key, value);
    }

    byte @Nullable [] get(byte[] key) {
        return valueOf.containsKey(key) ? valueOf.get(key) : store.get(key);
    }

    /** The heads go last, because a reader of the changelog takes a head to mean that its graph is whole. */
    void flush() {
        List<KeyValue<Bytes, byte[]>> all = new ArrayList<>(valueOf.size());
        List<KeyValue<Bytes, byte[]>> heads = new ArrayList<>();
        valueOf.forEach(
                (key, value) -> (GraphLayout.isHeadKey(key) ? heads : all).add(KeyValue.pair(Bytes.wrap(key), value)));
        all.addAll(heads);
        store.putAll(all);
        valueOf.clear();
    }
}
