package org.dengraph.app.view.store;

import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;

/** Walks the keys with one prefix. Like a result set, it stands before the first until {@link #next} is called. */
public final class Cursor implements AutoCloseable {
    private final Key prefix;
    private final Slice end;
    private final ReadOptions options;
    private final RocksIterator iterator;
    private boolean isBeforeEntry;

    Cursor(RocksDB db, ReadOptions shared, Key prefix, Key start) {
        this.prefix = prefix;
        end = new Slice(prefix.successor().bytes());
        options = new ReadOptions(shared).setIterateUpperBound(end);
        iterator = db.newIterator(options);
        skipTo(start);
    }

    /** Makes the first key at or after this one the next. */
    public void skipTo(Key key) {
        iterator.seek(key.bytes());
        isBeforeEntry = true;
    }

    public boolean next() {
        if (!isBeforeEntry) {
            iterator.next();
        }
        // RocksDB must not be moved past its end.
        isBeforeEntry = !iterator.isValid();
        if (isBeforeEntry) {
            ViewStore.checked(iterator::status);
        }
        return !isBeforeEntry;
    }

    public Key key() {
        return new Key(iterator.key());
    }

    /** The key's parts after the prefix. */
    public Key.Parts parts() {
        return key().after(prefix);
    }

    public byte[] value() {
        return iterator.value();
    }

    @Override
    public void close() {
        iterator.close();
        options.close();
        end.close();
    }
}
