package org.dengraph.app.snapshot.protocol;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;

/** What has become of an {@link JobRequest}. All answers to one order are written in one transaction. */
public record JobOutcome(JobRequest.Id order, Kind kind, List<byte[]> items) implements SnapshotMessage {
    private static final int TAG = 'A';
    private static final int BATCH_BYTES = 512 << 10;

    /** The order is part of the format. */
    public enum Kind {
        /** From the coordinator, so that its successor keeps to the same number of shards. No items. */
        SPLIT,
        /** The one item is what the shard found. */
        SHARD,
        /** The items are records to publish, and more follow. */
        RECORDS,
        /** The items are the last records to publish. They settle the job, whichever shard they come from. */
        LAST_RECORDS
    }

    /** Records to publish, in answers that fit the topic. */
    public static List<JobOutcome> ofRecords(JobRequest.Id order, List<byte[]> records) {
        List<JobOutcome> answers = new ArrayList<>();
        int from = 0;
        long bytes = 0;
        for (int to = 1; to <= records.size(); to++) {
            bytes += records.get(to - 1).length;
            boolean last = to == records.size();
            if (last || bytes >= BATCH_BYTES) {
                answers.add(new JobOutcome(order, last ? Kind.LAST_RECORDS : Kind.RECORDS, records.subList(from, to)));
                from = to;
                bytes = 0;
            }
        }
        return answers;
    }

    static JobOutcome read(Decoder in) {
        JobRequest.Id order = JobRequest.Id.read(in);
        Kind kind = Kind.values()[in.tag()];
        List<byte[]> items = new ArrayList<>();
        while (in.hasMore()) {
            items.add(in.sized());
        }
        return new JobOutcome(order, kind, items);
    }

    byte[] toBytes() {
        Encoder out = order.write(new Encoder(LAYOUT).tag(TAG)).tag(kind.ordinal());
        items.forEach(out::sized);
        return out.toBytes();
    }
}
