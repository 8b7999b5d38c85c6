package org.dengraph.app.snapshot.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.dengraph.app.kafka.TopicAdmin;

/** What the analyze stage keeps in the cluster. The names are part of the format. */
public record AnalysisTopics(String serviceName) {
    /** The most instances that can run jobs at once. */
    public static final int JOB_PARTITIONS = 12;

    private static final long RETAINED_BYTES_PER_SNAPSHOT = 256 << 20;
    private static final long LEAST_RETAINED_BYTES = 2L << 30;

    /** Chunks of snapshots, and the outcomes of the workers' jobs. */
    public String snapshots() {
        return serviceName + "-snapshots";
    }

    public String jobs() {
        return serviceName + "-jobs";
    }

    /** The record of which results have been published. */
    public String ledger() {
        return serviceName + "-analysis-ledger";
    }

    /** The consumer group, and the start of the transactional ids. */
    public String group() {
        return serviceName + "-analysis";
    }

    /** Records are deleted once used. Retention only bounds what piles up while no instance analyses. */
    public List<NewTopic> definitions(
            TopicAdmin admin, int partitions, SnapshotSettings settings, Map<String, String> common) {
        long retainedBytes = settings.backlog() > Integer.MAX_VALUE
                ? -1
                : Math.max(LEAST_RETAINED_BYTES, settings.backlog() * RETAINED_BYTES_PER_SNAPSHOT);
        Map<String, String> bounded = Map.of(
                "cleanup.policy",
                "delete",
                "retention.ms",
                "" + (retainedBytes < 0 ? -1 : Duration.ofDays(7).toMillis()),
                "retention.bytes",
                "" + retainedBytes);
        return List.of(
                admin.topic(snapshots(), partitions, List.of(common, bounded)),
                admin.topic(jobs(), JOB_PARTITIONS, List.of(common, bounded)),
                admin.topic(ledger(), partitions, List.of(common, Map.of("cleanup.policy", "compact"))));
    }
}
