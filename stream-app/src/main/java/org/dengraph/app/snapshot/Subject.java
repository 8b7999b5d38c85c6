package org.dengraph.app.snapshot;

import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/** One job on one snapshot of one graph: what has exactly one published result. */
record Subject(String graph, long timeMillis, NamedJob job) {
    static Subject read(Decoder in) {
        return new Subject(in.text(), in.signed(), new NamedJob(in.text(), in.text()));
    }

    Encoder write(Encoder out) {
        return out.text(graph).signed(timeMillis).text(job.name()).text(job.words());
    }
}
