package org.dengraph.app.snapshot.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.WeakReference;
import org.dengraph.app.analysis.CloseGraph;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NoResultException;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.state.EntryReader;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;

/** Builds the graph that a request names. It is kept for the next request, unless the garbage collector takes it. */
final class GraphLoader {
    /** What a link takes in the builder's lists, with their room to grow. */
    private static final long COLLECTED_BYTES_PER_LINK = 24;
    /** What a link takes while it is sorted, and in the finished graph. */
    private static final long BUILT_BYTES_PER_LINK = 56;
    /** The names' size is not known in advance, so the heap is checked again after this many links. */
    private static final long LINKS_PER_LOOK = 1 << 18;

    private final ChunkSource chunks;
    private final boolean separatesTargets;
    private WeakReference<Graph> latest = new WeakReference<>(null);
    private String latestName = "";
    private long latestMillis;
    private long linksRead;

    GraphLoader(ChunkSource chunks, boolean separatesTargets) {
        this.separatesTargets = separatesTargets;
        this.chunks = chunks;
    }

    Graph load(JobRequest request, Runnable checkpoint) {
        JobKey jobKey = request.id().jobKey();
        Graph graph = jobKey.graph().equals(latestName) && jobKey.timeMillis() == latestMillis ? latest.get() : null;
        if (graph == null) {
            graph = read(request, checkpoint);
            latest = new WeakReference<>(graph);
            latestName = jobKey.graph();
            latestMillis = jobKey.timeMillis();
        }
        return graph;
    }

    private Graph read(JobRequest request, Runnable checkpoint) {
        HeapGuard.require(request.links() * (COLLECTED_BYTES_PER_LINK + BUILT_BYTES_PER_LINK), "the graph");
        GraphBuilder builder = new GraphBuilder();
        linksRead = 0;
        chunks.read(request, checkpoint, value -> {
            if (SnapshotMessage.read(value) instanceof Chunk chunk) {
                collect(request, chunk, builder);
            }
        });
        if (linksRead != request.links()) {
            throw new NoResultException(
                    JobStatus.FAILED, "the retention of the snapshots topic deleted the snapshot before the job ran");
        }
        return builder.build();
    }

    private void collect(JobRequest request, Chunk chunk, GraphBuilder builder) {
        String graph = request.id().jobKey().graph();
        for (EntryReader entry = new EntryReader(chunk.entries()); entry.next(); ) {
            if (entry.graph().equals(graph)) {
                builder.add(
                        new String(entry.source(), UTF_8),
                        CloseGraph.targetVertex(new String(entry.target(), UTF_8), separatesTargets),
                        (double) entry.amount());
                if (++linksRead % LINKS_PER_LOOK == 0) {
                    HeapGuard.require(request.links() * BUILT_BYTES_PER_LINK, "the rest of the graph");
                }
            }
        }
    }
}
