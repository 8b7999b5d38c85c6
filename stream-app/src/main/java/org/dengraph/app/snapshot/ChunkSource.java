package org.dengraph.app.snapshot;

import java.util.function.Consumer;

/** The snapshots topic, as a worker reads it. */
@FunctionalInterface
interface ChunkSource {
    /** Hands over the records at an order's offsets that still exist, and calls {@code checkpoint} while it waits. */
    void read(Order order, Runnable checkpoint, Consumer<byte[]> values);
}
