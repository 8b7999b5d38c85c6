package org.dengraph.app.view.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Snapshot;

/** Reads the store, at a snapshot if it has one. */
public final class ViewReader implements AutoCloseable {
    private final RocksDB db;
    private final ReadOptions options = new ReadOptions();

    ViewReader(RocksDB db, @Nullable Snapshot snapshot) {
        this.db = db;
        options.setSnapshot(snapshot);
    }

    public byte @Nullable [] get(Key key) {
        try {
            return db.get(options, key.bytes());
        } catch (RocksDBException e) {
            throw ViewStore.failure(e);
        }
    }

    /** The first number of a key's {@link NumberRow}. */
    public long number(Key key, long ifAbsent) {
        byte[] value = get(key);
        return value == null ? ifAbsent : NumberRow.first(value);
    }

    public boolean has(Key key) {
        return get(key) != null;
    }

    /** The keys that start with a prefix. */
    public Cursor scan(Key prefix) {
        return scan(prefix, prefix);
    }

    /** The same, from a key on. */
    public Cursor scan(Key prefix, Key start) {
        return new Cursor(db, options, prefix, start);
    }

    /** The names that end the keys with a prefix, in code point order. The empty name comes before all. */
    public List<String> names(Key prefix, String after, int limit) {
        List<String> names = new ArrayList<>();
        try (Cursor cursor = scan(prefix, after.isEmpty() ? prefix : prefix.text(after + '\0'))) {
            while (names.size() < limit && cursor.next()) {
                names.add(cursor.parts().name());
            }
        }
        return names;
    }

    @Override
    public void close() {
        options.close();
    }
}
