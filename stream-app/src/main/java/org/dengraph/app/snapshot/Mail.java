package org.dengraph.app.snapshot;

import org.dengraph.app.state.Decoder;

/** A record of the snapshots topic. A partition holds all that its owner needs to know of its graphs. */
sealed interface Mail permits Chunk {
    static Mail read(byte[] value) {
        Decoder in = new Decoder(value, "a record of the snapshots topic");
        in.tag();
        return Chunk.read(in);
    }
}
