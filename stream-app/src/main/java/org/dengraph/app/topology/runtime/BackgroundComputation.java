package org.dengraph.app.topology.runtime;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * A call into the model that cannot be cut into pieces. On a large graph it can take longer than a transaction may
 * last, so it runs on another thread while the stream thread goes on committing.
 */
public final class BackgroundComputation<T> {
    private static final long PATIENCE_MILLIS = 10;
    private static final Executor THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "dengraph-large-step");
        thread.setDaemon(true);
        return thread;
    });

    private final CompletableFuture<T> result;

    public BackgroundComputation(TaskContext task, long relations, Supplier<T> work) {
        result = relations > task.limits().relationsOnThread()
                ? CompletableFuture.supplyAsync(work, THREADS)
                : CompletableFuture.completedFuture(work.get());
    }

    /** The result, or null if it is not there after a short wait. */
    public @Nullable T poll() {
        try {
            return result.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("clustering failed: " + e.getCause(), e);
        }
    }
}
