package org.dengraph.app.snapshot.worker;

import java.util.Locale;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NoResultException;

/** Refuses work before it can take the memory that the rest of the process needs. */
final class HeapGuard {
    private static final int RESERVE_PERCENT = 15;

    private HeapGuard() {}

    /** {@code what} completes "... needs about". */
    static void require(long bytes, String what) {
        Runtime runtime = Runtime.getRuntime();
        if (bytes > spareBytes(runtime) && bytes < runtime.maxMemory()) {
            // Only a collection tells how much of the used heap is garbage.
            runtime.gc();
        }
        long spareBytes = spareBytes(runtime);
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

    private static long spareBytes(Runtime runtime) {
        return runtime.maxMemory() / 100 * (100 - RESERVE_PERCENT) - (runtime.totalMemory() - runtime.freeMemory());
    }
}
