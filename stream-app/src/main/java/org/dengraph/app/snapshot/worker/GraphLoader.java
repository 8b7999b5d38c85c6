package org.dengraph.app.snapshot.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.WeakReference;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NoResultException;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.state.EntryReader;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;

/** Builds the graph that an order is about. The next order finds it again unless the heap was needed. */
final class GraphLoader {
    /** A builder's lists as they grow. */
    private static final long COLLECTED_BYTES_PER_LINK = 24;
    /** Sorting, and the graph's own arrays. */
    private static final long BUILT_BYTES_PER_LINK = 56;
    /** How much the names take shows only as they come. */
    private static final long LINKS_PER_LOOK = 1 << 18;

    private final ChunkSource chunks;
    private WeakReference<Graph> latest = new WeakReference<>(null);
    private String latestName = "";
    private long latestMillis;
    private long linksRead;

    GraphLoader(ChunkSource chunks) {
        this.chunks = chunks;
    }

    Graph load(JobRequest order, Runnable checkpoint) {
        JobKey subject = order.id().subject();
        Graph graph = subject.graph().equals(latestName) && subject.timeMillis() == latestMillis ? latest.get() : null;
        if (graph == null) {
            graph = read(order, checkpoint);
            latest = new WeakReference<>(graph);
            latestName = subject.graph();
            latestMillis = subject.timeMillis();
        }
        return graph;
    }

    private Graph read(JobRequest order, Runnable checkpoint) {
        HeapGuard.require(order.links() * (COLLECTED_BYTES_PER_LINK + BUILT_BYTES_PER_LINK), "the graph");
        GraphBuilder builder = new GraphBuilder();
        linksRead = 0;
        chunks.read(order, checkpoint, value -> {
            if (SnapshotMessage.read(value) instanceof Chunk chunk) {
                collect(order, chunk, builder);
            }
        });
        if (linksRead != order.links()) {
            throw new NoResultException(
                    JobStatus.FAILED, "the retention of the snapshots topic deleted the snapshot before the job ran");
        }
        return builder.build();
    }

    private void collect(JobRequest order, Chunk chunk, GraphBuilder builder) {
        String graph = order.id().subject().graph();
        for (EntryReader entry = new EntryReader(chunk.entries()); entry.next(); ) {
            if (entry.graph().equals(graph)) {
                builder.add(
                        new String(entry.source(), UTF_8), new String(entry.target(), UTF_8), (double) entry.amount());
                if (++linksRead % LINKS_PER_LOOK == 0) {
                    HeapGuard.require(order.links() * BUILT_BYTES_PER_LINK, "the rest of the graph");
                }
            }
        }
    }
}
