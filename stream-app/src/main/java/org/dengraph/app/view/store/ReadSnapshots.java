package org.dengraph.app.view.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Snapshot;

/**
 * What queries may see of the store: the latest snapshot, or, for a graph that is in the middle of a step there, the
 * last one in which it was not.
 */
public final class ReadSnapshots implements AutoCloseable {
    private final ViewStore store;
    private final Map<String, @Nullable Shared> heldFor = new HashMap<>();
    private @Nullable Shared latest;
    private int open;

    private static final class Shared {
        final Snapshot snapshot;
        int users = 1;

        Shared(Snapshot snapshot) {
            this.snapshot = snapshot;
        }
    }

    public ReadSnapshots(ViewStore store) {
        this.store = store;
    }

    public synchronized void publish(Set<String> unsettledGraphs) {
        for (String graph : Set.copyOf(heldFor.keySet())) {
            if (!unsettledGraphs.contains(graph)) {
                release(heldFor.remove(graph));
            }
        }
        for (String graph : unsettledGraphs) {
            if (!heldFor.containsKey(graph)) {
                heldFor.put(graph, retain(latest));
            }
        }
        release(latest);
        latest = new Shared(store.snapshot());
        open++;
        notifyAll();
    }

    public synchronized boolean isPublished() {
        return latest != null;
    }

    /** Waits for the next snapshot, but no longer than given. */
    public synchronized void awaitNext(long timeoutMillis) throws InterruptedException {
        Shared before = latest;
        long deadlineNanos = System.nanoTime() + timeoutMillis * 1_000_000;
        for (long left = timeoutMillis; left > 0 && latest == before; ) {
            wait(left);
            left = (deadlineNanos - System.nanoTime()) / 1_000_000;
        }
    }

    public <T> T read(String graph, Function<ViewReader, T> query) {
        Shared shared = acquire(graph);
        try (ViewReader reader = store.at(shared.snapshot)) {
            return query.apply(reader);
        } finally {
            release(shared);
        }
    }

    /** Returns once no query is running, after which the store can be closed. */
    @Override
    public synchronized void close() {
        heldFor.values().forEach(this::release);
        heldFor.clear();
        release(latest);
        latest = null;
        boolean interrupted = false;
        while (open > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Shared acquire(String graph) {
        Shared shared = retain(heldFor.getOrDefault(graph, latest));
        if (shared == null) {
            throw new RestoringException();
        }
        return shared;
    }

    private static @Nullable Shared retain(@Nullable Shared shared) {
        if (shared != null) {
            shared.users++;
        }
        return shared;
    }

    private synchronized void release(@Nullable Shared shared) {
        if (shared != null && --shared.users == 0) {
            store.release(shared.snapshot);
            open--;
            notifyAll();
        }
    }
}
