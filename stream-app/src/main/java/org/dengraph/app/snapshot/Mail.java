package org.dengraph.app.snapshot;

import org.dengraph.app.state.Decoder;

/** A record of the snapshots topic. A partition holds all that its {@link Coordinator} needs to hear. */
sealed interface Mail permits Chunk, Answer {
    static Mail read(byte[] value) {
        Decoder in = new Decoder(value, "a record of the snapshots topic");
        return in.tag() == Chunk.TAG ? Chunk.read(in) : Answer.read(in);
    }
}
