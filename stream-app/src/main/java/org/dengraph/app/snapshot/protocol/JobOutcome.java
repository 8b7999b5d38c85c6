package org.dengraph.app.snapshot.protocol;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/** A worker's report on a {@link JobRequest}. All outcomes of one request are written in one transaction. */
public record JobOutcome(JobRequest.Id request, Kind kind, List<byte[]> items) implements SnapshotMessage {
    private static final int TAG = 'A';
    private static final int BATCH_BYTES = 512 << 10;

    /** The ordinals are stored, so new kinds go at the end. */
    public enum Kind {
        /** The coordinator notes the number of shards, so that one that takes over keeps to it. It has no items. */
        SPLIT,
        /** The one item is what the shard found. */
        SHARD,
        /** The items are records to publish, and more follow. */
        RECORDS,
        /** The items are the last records to publish. They end the job, whichever shard they come from. */
        LAST_RECORDS
    }

    /** Divides the records to publish among outcomes that are each small enough for the topic. */
    public static List<JobOutcome> ofRecords(JobRequest.Id request, List<byte[]> records) {
        List<JobOutcome> outcomes = new ArrayList<>();
        int from = 0;
        long bytes = 0;
        for (int to = 1; to <= records.size(); to++) {
            bytes += records.get(to - 1).length;
            boolean last = to == records.size();
            if (last || bytes >= BATCH_BYTES) {
                outcomes.add(
                        new JobOutcome(request, last ? Kind.LAST_RECORDS : Kind.RECORDS, records.subList(from, to)));
                from = to;
                bytes = 0;
            }
        }
        return outcomes;
    }

    static JobOutcome read(Decoder in) {
        JobRequest.Id request = JobRequest.Id.read(in);
        Kind kind = Kind.values()[in.tag()];
        List<byte[]> items = new ArrayList<>();
        while (in.hasMore()) {
            items.add(in.sized());
        }
        return new JobOutcome(request, kind, items);
    }

    byte[] toBytes() {
        Encoder out = request.write(new Encoder(LAYOUT).tag(TAG)).tag(kind.ordinal());
        items.forEach(out::sized);
        return out.toBytes();
    }
}
