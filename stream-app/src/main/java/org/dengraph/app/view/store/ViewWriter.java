package org.dengraph.app.view.store;

import org.rocksdb.RocksDB;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** Writes that take effect together, at each {@link #write}. */
public final class ViewWriter implements AutoCloseable {
    private static final byte[] NOTHING = {};
    private static final int FULL_BYTES = 2 << 20;

    private final RocksDB db;
    private final WriteOptions options;
    private final Runnable onTakeBack;
    private final WriteBatch writes = new WriteBatch();
    private long bytes;

    ViewWriter(RocksDB db, WriteOptions options, Runnable onTakeBack) {
        this.db = db;
        this.options = options;
        this.onTakeBack = onTakeBack;
    }

    public void put(Key key, byte[] value) {
        ViewStore.checked(() -> writes.put(key.bytes(), value));
        bytes += key.bytes().length + value.length;
    }

    public void delete(Key key) {
        ViewStore.checked(() -> writes.delete(key.bytes()));
        bytes += key.bytes().length;
    }

    /** Deletes the stored keys that start with a prefix, and writes whenever the batch is full. */
    public void deleteAll(ViewReader reader, Key prefix) {
        try (Cursor entry = reader.scan(prefix)) {
            while (entry.next()) {
                delete(entry.key());
                if (isFull()) {
                    write();
                }
            }
        }
    }

    /** Adds or deletes a key that needs no value. */
    public void set(Key key, boolean isPresent) {
        if (isPresent) {
            put(key, NOTHING);
        } else {
            delete(key);
        }
    }

    /** Deletes a key that was put exactly once, which leaves no trace after a flush. */
    public void takeBack(Key key) {
        ViewStore.checked(() -> writes.singleDelete(key.bytes()));
        onTakeBack.run();
        bytes += key.bytes().length;
    }

    public boolean isFull() {
        return bytes >= FULL_BYTES;
    }

    public void write() {
        if (bytes > 0) {
            ViewStore.checked(() -> db.write(options, writes));
            writes.clear();
            bytes = 0;
        }
    }

    @Override
    public void close() {
        writes.close();
    }
}
