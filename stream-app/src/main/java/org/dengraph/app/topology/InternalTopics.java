package org.dengraph.app.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.dengraph.app.kafka.Internals;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.topology.runtime.ServiceSettings;

/** Defines the topics that the topology keeps for itself. */
public final class InternalTopics {
    /** Only closed segments are purged or compacted. With the broker's own time, no record is refused for its timestamp. */
    private static final Map<String, String> ALL = Map.of(
            "max.message.bytes", "" + TopicAdmin.MAX_OUTPUT_BYTES,
            "message.timestamp.type", "LogAppendTime",
            "segment.bytes", "" + (64 << 20),
            "segment.ms", "" + Duration.ofHours(1).toMillis());

    private static final Map<String, String> CHANGELOG =
            Map.of("cleanup.policy", "compact", "delete.retention.ms", "" + StoreNames.DELETE_RETENTION.toMillis());

    /** Kafka Streams deletes what it has read. */
    private static final Map<String, String> REPARTITION =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");

    private InternalTopics() {}

    public static Internals of(TopicAdmin admin, ServiceSettings settings) {
        String name = settings.topics().name();
        int partitions = settings.partitions();
        AnalysisTopics analysis = new AnalysisTopics(name);
        return new Internals(
                List.of(
                        admin.topic(
                                StoreNames.changelog(name, StoreNames.PENDING_STORE),
                                settings.inputPartitions(),
                                List.of(ALL, CHANGELOG)),
                        admin.topic(
                                StoreNames.repartition(name, StoreNames.BY_PAIR),
                                partitions,
                                List.of(ALL, REPARTITION)),
                        admin.topic(
                                StoreNames.changelog(name, StoreNames.WINDOW_STORE),
                                partitions,
                                List.of(ALL, CHANGELOG)),
                        admin.topic(
                                StoreNames.repartition(name, StoreNames.BY_GRAPH),
                                partitions,
                                List.of(ALL, REPARTITION)),
                        admin.topic(
                                StoreNames.changelog(name, StoreNames.STEP_STORE), partitions, List.of(ALL, CHANGELOG)),
                        admin.topic(StoreNames.graphChangelog(name), partitions, List.of(ALL, CHANGELOG))),
                analysis.definitions(admin, partitions, settings.snapshots(), ALL),
                List.of(name, analysis.group()));
    }
}
