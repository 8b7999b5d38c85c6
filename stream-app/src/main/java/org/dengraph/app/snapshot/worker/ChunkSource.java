package org.dengraph.app.snapshot.worker;

import java.util.function.Consumer;
import org.dengraph.app.snapshot.protocol.JobRequest;

/** The snapshots topic, as a worker reads it. */
@FunctionalInterface
public interface ChunkSource {
    /** Hands over the records at a request's offsets that still exist, and calls {@code checkpoint} while it waits. */
    void read(JobRequest request, Runnable checkpoint, Consumer<byte[]> values);
}
