package org.dengraph.app.http;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.topology.CatchUpCheck;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.view.View;
import org.jspecify.annotations.Nullable;

/** Answers "has this service caught up?" for the status and the metrics, without keeping a request waiting for long. */
final class CaughtUpSignal implements AutoCloseable {
    /** A live stream is never without input, so the service gets this long to publish what it held at the question. */
    private static final Duration PATIENCE = Duration.ofMillis(1500);

    private final CatchUpCheck check;
    private final StreamService service;
    private final View view;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread made = new Thread(task, "dengraph-caught-up");
        made.setDaemon(true);
        return made;
    });

    /** The check that has not begun yet. All who ask before it begins share it. */
    private @Nullable CompletableFuture<Boolean> next;

    CaughtUpSignal(CatchUpCheck check, StreamService service, View view) {
        this.check = check;
        this.service = service;
        this.view = view;
    }

    boolean isCaughtUp() {
        if (!service.isReady() || !view.isReady() || service.isBacklogged()) {
            return false;
        }
        try {
            return nextCheck().get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | java.util.concurrent.TimeoutException | RejectedExecutionException notKnown) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        check.close();
    }

    private synchronized CompletableFuture<Boolean> nextCheck() {
        if (next == null) {
            next = CompletableFuture.supplyAsync(this::run, thread);
        }
        return next;
    }

    private boolean run() {
        synchronized (this) {
            next = null;
        }
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        BooleanSupplier givesUp = () -> System.nanoTime() > deadlineNanos || thread.isShutdown();
        if (!check.await(givesUp)) {
            return false;
        }
        Map<TopicPartition, Long> endOf = check.publishedEnds();
        while (!view.hasRead(endOf)) {
            if (givesUp.getAsBoolean()) {
                return false;
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        return true;
    }
}
