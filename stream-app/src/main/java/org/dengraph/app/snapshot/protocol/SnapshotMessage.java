package org.dengraph.app.snapshot.protocol;

import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.LayoutVersion;

/** A record of the snapshots topic. A coordinator reads chunks and outcomes alike from its one partition of it. */
public sealed interface SnapshotMessage permits Chunk, JobOutcome {
    LayoutVersion LAYOUT = new LayoutVersion("a record of the snapshots topic", 1);

    static SnapshotMessage read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return in.tag() == Chunk.TAG ? Chunk.read(in) : JobOutcome.read(in);
    }
}
