package org.dengraph.app.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A state store in plain bytes. No iterator stays open between calls. */
public final class TaskStore {
    public record Item(byte[] key, byte[] value) {}

    private final KeyValueStore<Bytes, byte[]> store;

    /** Refuses a store that holds keys of a later format version. */
    public TaskStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
        try (KeyValueIterator<Bytes, byte[]> later =
                store.range(Bytes.wrap(new byte[] {Encoder.KEY_PREFIX + 1}), null)) {
            if (later.hasNext()) {
                Decoder.ofKey(later.next().key.get(), "the store " + store.name());
            }
        }
    }

    public byte @Nullable [] get(byte[] key) {
        return store.get(Bytes.wrap(key));
    }

    /** A null value deletes, without the read that the store's own delete does. */
    public void put(byte[] key, byte @Nullable [] value) {
        store.put(Bytes.wrap(key), value);
    }

    /** Writes in the list's order, in one call into RocksDB. */
    public void putAll(List<KeyValue<Bytes, byte[]>> updates) {
        if (!updates.isEmpty()) {
            store.putAll(updates);
        }
    }

    /** The first items with a prefix whose keys come after a key. To start, give the prefix as that key. */
    public List<Item> after(byte[] prefix, byte[] key, int maxItems) {
        byte[] end = prefix.clone();
        end[end.length - 1]++;
        List<Item> items = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> range =
                store.range(Bytes.wrap(Arrays.copyOf(key, key.length + 1)), Bytes.wrap(end))) {
            while (items.size() < maxItems && range.hasNext()) {
                KeyValue<Bytes, byte[]> next = range.next();
                items.add(new Item(next.key.get(), next.value));
            }
        }
        return items;
    }

    /** The first item with a prefix whose key comes after a key. */
    public @Nullable Item firstAfter(byte[] prefix, byte[] key) {
        List<Item> items = after(prefix, key, 1);
        return items.isEmpty() ? null : items.get(0);
    }
}
