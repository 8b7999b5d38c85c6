package org.dengraph.app.snapshot.worker;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Locale;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NoResultException;

/** Refuses work before it can take the memory that the rest of the process needs. */
final class HeapGuard {
    private static final int RESERVE_PERCENT = 15;

    private HeapGuard() {}

    /** {@code what} completes "... needs about". */
    static void require(long bytes, String what) {
        long spareBytes = Runtime.getRuntime().maxMemory() / 100 * (100 - RESERVE_PERCENT) - liveBytes();
        if (bytes > spareBytes) {
            throw new NoResultException(
                    JobStatus.TOO_LARGE,
                    String.format(
                            Locale.ROOT,
                            "%s needs about %,d MiB of memory, and %,d MiB are free; raise -Xmx in JAVA_OPTS",
                            what,
                            bytes >> 20,
                            Math.max(0, spareBytes) >> 20));
        }
    }

    /**
     * Estimates what the heap holds without forcing a collection, which would stop the stream threads. New objects are
     * mostly garbage, so their space is left out. The old space counts as the latest collection of it left it.
     */
    private static long liveBytes() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage collected = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden")) {
                long usedBytes = pool.getUsage().getUsed();
                bytes += collected == null || collected.getUsed() == 0
                        ? usedBytes
                        : Math.min(usedBytes, collected.getUsed());
            }
        }
        return bytes;
    }
}
