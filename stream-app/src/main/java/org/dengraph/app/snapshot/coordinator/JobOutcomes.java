package org.dengraph.app.snapshot.coordinator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.jspecify.annotations.Nullable;

/** The answers for one {@link org.dengraph.app.snapshot.protocol.JobKey}. Of several to the same order, the first counts. */
final class JobOutcomes {
    private final Map<Integer, byte[]> resultOfShard = new HashMap<>();
    private final Map<Integer, List<byte[]>> recordsOfShard = new HashMap<>();
    private int shards;
    private @Nullable List<byte[]> records;

    void add(JobOutcome answer) {
        int shard = answer.order().shard();
        switch (answer.kind()) {
            case SPLIT -> shards = answer.order().shards();
            case SHARD -> resultOfShard.putIfAbsent(shard, answer.items().get(0));
            case RECORDS, LAST_RECORDS -> {
                if (records == null) {
                    List<byte[]> soFar = recordsOfShard.computeIfAbsent(shard, unused -> new ArrayList<>());
                    soFar.addAll(answer.items());
                    records = answer.kind() == JobOutcome.Kind.LAST_RECORDS ? soFar : null;
                }
            }
        }
    }

    /** 0 unless the job has been split. */
    int shards() {
        return shards;
    }

    boolean hasShard(int shard) {
        return resultOfShard.containsKey(shard);
    }

    /** Empty until all shards have answered. */
    List<byte[]> shardResults() {
        return resultOfShard.size() == shards ? List.copyOf(resultOfShard.values()) : List.of();
    }

    /** What to publish, once the job is settled. */
    @Nullable
    List<byte[]> records() {
        return records;
    }
}
