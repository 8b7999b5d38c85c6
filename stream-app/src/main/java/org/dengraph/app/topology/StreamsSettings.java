package org.dengraph.app.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.dengraph.app.UsageException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.state.SharedRocksMemory;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.topology.runtime.ServiceSettings;

/** The settings of Kafka Streams: defaults that a user may replace, and those that the promise rests on. */
final class StreamsSettings {
    private static final Map<String, String> FIXED = Map.of(
            "processing.guarantee",
            StreamsConfig.EXACTLY_ONCE_V2,
            // The streams protocol builds its own consumer, which could not be watched.
            "group.protocol",
            "classic",
            "auto.offset.reset",
            "earliest",
            "topology.optimization",
            StreamsConfig.NO_OPTIMIZATION);

    private StreamsSettings() {}

    static Properties of(KafkaConnection connection, ServiceSettings settings) {
        FIXED.forEach((key, value) -> {
            for (String prefix : new String[] {"", "consumer.", "main.consumer."}) {
                if (!connection
                        .settings()
                        .getOrDefault(prefix + key, value)
                        .strip()
                        .equals(value)) {
                    throw new UsageException("kafka." + prefix + key + " must stay " + value + " for exact results");
                }
            }
        });
        Properties properties = new Properties();
        properties.putAll(connection.streamsConfig(defaults()));
        properties.putAll(FIXED);
        properties.put("application.id", settings.topics().name());
        properties.put("num.stream.threads", settings.threads());
        properties.put("state.dir", settings.stateDir().toString());
        return properties;
    }

    private static Map<String, Object> defaults() {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put("rocksdb.config.setter", SharedRocksMemory.class);
        defaults.put("state.cleanup.dir.max.age.ms", StoreNames.DELETE_RETENTION.toMillis() / 2);

        // The longest between commits; see CommitPace. Work in slices goes on only between polls.
        defaults.put("commit.interval.ms", 1000);
        defaults.put("poll.ms", 10);
        defaults.put("fetch.max.wait.ms", 500);
        defaults.put("max.task.idle.ms", -1);

        defaults.put("max.poll.records", 5000);
        // Every record that a task sees is a bundle or a batch.
        defaults.put("buffered.records.per.partition", 50);
        defaults.put("batch.size", 128 << 10);
        defaults.put("compression.type", "lz4");
        // A transaction's first batch often has to be sent again, and the broker logs an error for each that overtook
        // it.
        defaults.put("max.in.flight.requests.per.connection", 1);

        // The tasks of a killed instance wait this long for a new owner.
        defaults.put("session.timeout.ms", 8000);
        defaults.put("heartbeat.interval.ms", 1500);
        defaults.put("probing.rebalance.interval.ms", Duration.ofMinutes(1).toMillis());
        return defaults;
    }
}
