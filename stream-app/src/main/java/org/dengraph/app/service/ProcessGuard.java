package org.dengraph.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.utils.internals.Exit;
import org.dengraph.app.log.OperatorLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the process at once, with the cause, when memory or disk runs out. An orderly stop needs both, and would hang. No
 * result is lost by this: the next start goes on from the last commit, as after any crash.
 */
final class ProcessGuard {
    private static final Logger LOG = LoggerFactory.getLogger(ProcessGuard.class);
    private static final long LOOK_MILLIS = 1000;
    private static final int STARVED_LOOKS = 8;
    private static final long NEARLY_NO_BYTES = 8 << 20;

    /** Built in advance, because there may be no memory for it later. */
    private static final String OUT_OF_MEMORY = "out of memory with a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; allow more with -Xmx in JAVA_OPTS, and start again";

    private static final byte[] LAST_WORDS = ("dengraph: " + OUT_OF_MEMORY + "\n").getBytes(UTF_8);
    private static final FileOutputStream STANDARD_ERROR = new FileOutputStream(FileDescriptor.err);

    private ProcessGuard() {}

    static void install(Path dataDirectory) {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            haltIfOutOfMemory(thrown);
            LOG.error("The thread {} has died", thread.getName(), thrown);
        });
        // Kafka's threads catch whatever they can, and only log it.
        OperatorLog.onLibraryError(ProcessGuard::haltIfOutOfMemory);
        Exit.Procedure brokerFailed = (status, message) -> halt(
                isFull(dataDirectory)
                        ? diskIsFull(dataDirectory)
                        : "the embedded broker has failed; see the lines above, and check the disk of "
                                + dataDirectory);
        Exit.setHaltProcedure(brokerFailed);
        Exit.setExitProcedure(brokerFailed);
        Thread watch = new Thread(ProcessGuard::watchCollections, "dengraph-guard");
        watch.setDaemon(true);
        watch.start();
    }

    static boolean isFull(Path directory) {
        return Files.isDirectory(directory) && directory.toFile().getUsableSpace() < NEARLY_NO_BYTES;
    }

    static String diskIsFull(Path directory) {
        return "the disk that holds " + directory + " is full; free some space or move --data-dir, and start again";
    }

    static void haltIfOutOfMemory(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                halt(OUT_OF_MEMORY);
            }
        }
    }

    /** A heap that is nearly full throws nothing for a long time; the process just collects without end. */
    private static void watchCollections() {
        List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> !collector.getName().matches(".*(Cycles|Concurrent).*"))
                .toList();
        long pausedMillis = 0;
        long lookedNanos = System.nanoTime();
        for (long starvedMillis = 0; starvedMillis < STARVED_LOOKS * LOOK_MILLIS; ) {
            LockSupport.parkNanos(LOOK_MILLIS * 1_000_000);
            long totalMillis = 0;
            for (int i = 0; i < collectors.size(); i++) {
                totalMillis += collectors.get(i).getCollectionTime();
            }
            long passedMillis = (System.nanoTime() - lookedNanos) / 1_000_000;
            Runtime heap = Runtime.getRuntime();
            boolean starved = totalMillis - pausedMillis > 0.8 * (double) passedMillis
                    && heap.totalMemory() - heap.freeMemory() > 0.85 * (double) heap.maxMemory();
            starvedMillis = starved
                    ? starvedMillis + Math.min(passedMillis, 2 * LOOK_MILLIS)
                    : Math.max(0, starvedMillis - passedMillis);
            pausedMillis = totalMillis;
            lookedNanos = System.nanoTime();
        }
        halt(OUT_OF_MEMORY);
    }

    private static synchronized void halt(String sentence) {
        try {
            LOG.error(sentence);
        } catch (OutOfMemoryError noRoomToLog) {
            try {
                STANDARD_ERROR.write(LAST_WORDS);
            } catch (IOException nowhereToSayIt) {
                // The exit status is all that is left.
            }
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
