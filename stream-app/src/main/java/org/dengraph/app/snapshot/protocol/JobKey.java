package org.dengraph.app.snapshot.protocol;

import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/** Names one job on one snapshot of one graph. Exactly one result is published for it. */
public record JobKey(String graph, long timeMillis, NamedJob job) {
    static JobKey read(Decoder in) {
        return new JobKey(in.text(), in.signed(), new NamedJob(in.text(), in.text()));
    }

    Encoder write(Encoder out) {
        return out.text(graph).signed(timeMillis).text(job.name()).text(job.words());
    }
}
