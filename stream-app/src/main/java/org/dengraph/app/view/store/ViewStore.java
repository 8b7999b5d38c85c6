package org.dengraph.app.view.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.FailureException;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Snapshot;
import org.rocksdb.TablePropertiesCollectorFactory;
import org.rocksdb.WriteOptions;
import org.slf4j.LoggerFactory;

/**
 * The view's RocksDB, in a fixed amount of memory. It has no write-ahead log: a crash loses the latest batches together
 * with their offsets, and they are read again.
 */
public final class ViewStore implements AutoCloseable {
    /** Names the folder, so that a release never reads another's layout. No service, whose folder is beside it, has this name. */
    public static final String LAYOUT = "view@1";

    private static final long MIB = 1 << 20;

    private static final int MAX_TAKEN_BACK = 2000;
    private static final long TIDY_NANOS = Duration.ofSeconds(20).toNanos();

    static {
        RocksDB.loadLibrary();
    }

    private final LRUCache cache = new LRUCache(48 * MIB, 2, false, 0.5);
    private final BloomFilter filter = new BloomFilter();
    private final TablePropertiesCollectorFactory compactDeletions =
            TablePropertiesCollectorFactory.NewCompactOnDeletionCollectorFactory(100_000, 90_000, 0.5);
    private final Options options = options();
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
    private final RocksDB db;
    private long takenBack;
    private long tidiedNanos = System.nanoTime();

    /** A call that RocksDB may fail. */
    interface Call {
        void run() throws RocksDBException;
    }

    public ViewStore(Path parent) {
        Path directory = parent.resolve(LAYOUT);
        try {
            db = open(directory);
        } catch (IOException | RocksDBException e) {
            throw new FailureException("cannot keep state in " + directory + " (" + e.getMessage() + ")", e);
        }
    }

    static void checked(Call call) {
        try {
            call.run();
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    static FailureException failure(RocksDBException e) {
        return new FailureException("the API's copy of the state failed (" + e.getMessage() + ")", e);
    }

    public static void delete(Path parent) throws IOException {
        Utils.delete(parent.resolve(LAYOUT).toFile());
    }

    /** Reads what has been written up to each call. */
    public ViewReader latest() {
        return new ViewReader(db, null);
    }

    ViewReader at(Snapshot snapshot) {
        return new ViewReader(db, snapshot);
    }

    Snapshot snapshot() {
        return db.getSnapshot();
    }

    void release(Snapshot snapshot) {
        db.releaseSnapshot(snapshot);
    }

    public ViewWriter batch() {
        return new ViewWriter(db, unlogged, () -> takenBack++);
    }

    /** Scans step over keys that were taken back until a flush drops them. Too many flushes would cost compactions. */
    public void tidy() {
        if (takenBack > MAX_TAKEN_BACK && System.nanoTime() - tidiedNanos > TIDY_NANOS) {
            takenBack = 0;
            tidiedNanos = System.nanoTime();
            flush(false);
        }
    }

    @Override
    public void close() {
        try (cache;
                filter;
                compactDeletions;
                options;
                unlogged;
                db) {
            flush(true);
        }
    }

    private void flush(boolean waits) {
        try (FlushOptions how = new FlushOptions().setWaitForFlush(waits).setAllowWriteStall(true)) {
            checked(() -> db.flush(how));
        }
    }

    private RocksDB open(Path directory) throws IOException, RocksDBException {
        try {
            return RocksDB.open(options, Files.createDirectories(directory).toString());
        } catch (RocksDBException e) {
            LoggerFactory.getLogger(ViewStore.class)
                    .warn("{} cannot be opened ({}); building it again from Kafka", directory, e.getMessage());
            Utils.delete(directory.toFile());
            return RocksDB.open(options, Files.createDirectories(directory).toString());
        }
    }

    private Options options() {
        Options chosen = new Options()
                .setCreateIfMissing(true)
                .setWriteBufferSize(16 * MIB)
                .setMaxWriteBufferNumber(3)
                // Writes go all over the keys, so each compaction of the first level rewrites the whole of the next.
                .setLevel0FileNumCompactionTrigger(10)
                .setAllowConcurrentMemtableWrite(false)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setMaxOpenFiles(256)
                .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
                .setKeepLogFileNum(2)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        .setBlockCache(cache)
                        .setFilterPolicy(filter)
                        .setIndexType(IndexType.kTwoLevelIndexSearch)
                        .setPartitionFilters(true)
                        .setCacheIndexAndFilterBlocks(true));
        // A scan steps over deleted entries until a compaction drops them.
        chosen.setTablePropertiesCollectorFactory(List.of(compactDeletions));
        return chosen;
    }
}
