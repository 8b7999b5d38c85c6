package org.dengraph.app.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.dengraph.app.kafka.Internals;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.snapshot.AnalysisTopics;

/** The stores and the topics that the topology keeps for itself. Their names are part of the format. */
public final class InternalTopics {
    /** How long a changelog remembers a deletion. A local copy that has rested longer may have missed one. */
    public static final Duration DELETE_RETENTION = Duration.ofDays(1);

    static final String PENDING_STORE = "pending";
    static final String WINDOW_STORE = "window";
    static final String STEP_STORE = "steps";
    static final String GRAPH_STORE = "graphs";
    static final String BY_PAIR = "by-pair";
    static final String BY_GRAPH = "by-graph";

    /** Only closed segments are purged or compacted. With the broker's own time, no record is refused for its timestamp. */
    private static final Map<String, String> ALL = Map.of(
            "max.message.bytes", "" + TopicAdmin.MAX_OUTPUT_BYTES,
            "message.timestamp.type", "LogAppendTime",
            "segment.bytes", "" + (32 << 20),
            "segment.ms", "" + Duration.ofHours(1).toMillis());

    private static final Map<String, String> CHANGELOG =
            Map.of("cleanup.policy", "compact", "delete.retention.ms", "" + DELETE_RETENTION.toMillis());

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
                                changelog(name, PENDING_STORE), settings.inputPartitions(), List.of(ALL, CHANGELOG)),
                        admin.topic(repartition(name, BY_PAIR), partitions, List.of(ALL, REPARTITION)),
                        admin.topic(changelog(name, WINDOW_STORE), partitions, List.of(ALL, CHANGELOG)),
                        admin.topic(repartition(name, BY_GRAPH), partitions, List.of(ALL, REPARTITION)),
                        admin.topic(changelog(name, STEP_STORE), partitions, List.of(ALL, CHANGELOG)),
                        admin.topic(graphChangelog(name), partitions, List.of(ALL, CHANGELOG))),
                analysis.definitions(admin, partitions, settings.snapshots(), ALL),
                List.of(name, analysis.group()));
    }

    /** Its records are those of {@link org.dengraph.app.state.GraphLayout}. */
    public static String graphChangelog(String serviceName) {
        return changelog(serviceName, GRAPH_STORE);
    }

    private static String changelog(String serviceName, String store) {
        return serviceName + "-" + store + "-changelog";
    }

    private static String repartition(String serviceName, String name) {
        return serviceName + "-" + name + "-repartition";
    }
}
