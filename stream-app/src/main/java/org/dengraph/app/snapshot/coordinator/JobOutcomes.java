package org.dengraph.app.snapshot.coordinator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.jspecify.annotations.Nullable;

/** Gathers what the workers report for one job on one snapshot. If a request was run twice, the first outcome counts. */
final class JobOutcomes {
    private final Map<Integer, byte[]> resultOfShard = new HashMap<>();
    private final Map<Integer, List<byte[]>> recordsOfShard = new HashMap<>();
    private int shards;
    private @Nullable List<byte[]> records;

    void add(JobOutcome outcome) {
        int shard = outcome.request().shard();
        switch (outcome.kind()) {
            case SPLIT -> shards = outcome.request().shards();
            case SHARD -> resultOfShard.putIfAbsent(shard, outcome.items().get(0));
            case RECORDS, LAST_RECORDS -> {
                if (records == null) {
                    List<byte[]> soFar = recordsOfShard.computeIfAbsent(shard, unused -> new ArrayList<>());
                    soFar.addAll(outcome.items());
                    records = outcome.kind() == JobOutcome.Kind.LAST_RECORDS ? soFar : null;
                }
            }
        }
    }

    /** The number of shards, or 0 if the job has not been split. */
    int shards() {
        return shards;
    }

    boolean hasShard(int shard) {
        return resultOfShard.containsKey(shard);
    }

    /** What the shards found. The list is empty until all have reported. */
    List<byte[]> shardResults() {
        return resultOfShard.size() == shards ? List.copyOf(resultOfShard.values()) : List.of();
    }

    /** The records to publish, or null while the job has not ended. */
    @Nullable
    List<byte[]> records() {
        return records;
    }
}
