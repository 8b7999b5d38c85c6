package org.dengraph.app.snapshot.protocol;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.state.Decoder;
import org.dengraph.app.state.Encoder;
import org.dengraph.app.state.LayoutVersion;

/**
 * A record of the jobs topic, which asks a worker to run a job, a shard or a merge. It may come more than once.
 *
 * @param generation the consumer group's generation. After a rebalance the coordinators request again what they still
 *     need, and workers ignore requests of other generations. So a job that is no longer configured is not run.
 * @param partition the partition of the snapshots topic that holds the graph, and to which the outcome goes
 * @param offsets the offsets of the graph's chunks, ascending
 * @param shardResults what the shards found, if this asks for their merge
 */
public record JobRequest(
        Id id,
        int generation,
        int partition,
        LongList offsets,
        long links,
        long timeoutMillis,
        List<byte[]> shardResults) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a request to run a job", 1);

    /** A whole job is shard 0 of 1, and the merge of n shards is shard n of n. */
    public record Id(JobKey jobKey, int shard, int shards) {
        static Id read(Decoder in) {
            return new Id(JobKey.read(in), (int) in.unsigned(), (int) in.unsigned());
        }

        Encoder write(Encoder out) {
            return jobKey.write(out).unsigned(shard).unsigned(shards);
        }
    }

    public static JobRequest read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        Id id = Id.read(in);
        int generation = (int) in.unsigned();
        int partition = (int) in.unsigned();
        LongList offsets = new LongArrayList();
        for (long left = in.unsigned(), offset = 0; left > 0; left--) {
            offset += in.unsigned();
            offsets.add(offset);
        }
        long links = in.unsigned();
        long timeoutMillis = in.unsigned();
        List<byte[]> shardResults = new ArrayList<>();
        while (in.hasMore()) {
            shardResults.add(in.sized());
        }
        return new JobRequest(id, generation, partition, offsets, links, timeoutMillis, shardResults);
    }

    byte[] toBytes() {
        Encoder out = id.write(new Encoder(LAYOUT))
                .unsigned(generation)
                .unsigned(partition)
                .unsigned(offsets.size());
        for (int i = 0; i < offsets.size(); i++) {
            out.unsigned(offsets.getLong(i) - (i == 0 ? 0 : offsets.getLong(i - 1)));
        }
        out.unsigned(links).unsigned(timeoutMillis);
        shardResults.forEach(out::sized);
        return out.toBytes();
    }
}
