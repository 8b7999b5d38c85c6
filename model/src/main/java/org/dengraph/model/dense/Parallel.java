package org.dengraph.model.dense;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs numbered tasks on all cores, lowest number first. If a task throws, the exception reaches the caller only after
 * the running tasks have ended, which a parallel stream does not promise.
 */
final class Parallel {
    /** A task, which may use scratch space that belongs to its worker. */
    interface Task {
        void run(int worker, int task);
    }

    private Parallel() {}

    static int workers() {
        ForkJoinPool pool = ForkJoinTask.getPool();
        return pool == null || pool.equals(ForkJoinPool.commonPool())
                ? Runtime.getRuntime().availableProcessors()
                : pool.getParallelism();
    }

    static void forEach(int tasks, IntConsumer body) {
        forEach(workers(), tasks, (worker, task) -> body.accept(task));
    }

    static void forEach(int workers, int tasks, Task body) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        IntStream.range(0, Math.min(workers, tasks)).parallel().forEach(worker -> {
            try {
                for (int task; failure.get() == null && (task = next.getAndIncrement()) < tasks; ) {
                    body.run(worker, task);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        });
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
