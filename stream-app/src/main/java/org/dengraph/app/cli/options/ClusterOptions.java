package org.dengraph.app.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.UsageException;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which cluster to use, and how to log in. */
public final class ClusterOptions {
    public static final int DEFAULT_PORT = 9092;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT,...",
            description = "The Kafka cluster (default: the embedded broker of 'dengraph serve').")
    @Nullable
    String bootstrapServers;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "The embedded broker's port on loopback (default: 9092).")
    public int kafkaPort = DEFAULT_PORT;

    @Option(
            names = "--kafka",
            paramLabel = "KEY=VALUE",
            description = "A setting for all Kafka clients, such as security.protocol=SSL. Repeatable.")
    List<String> kafkaFlags = new ArrayList<>();

    /** The cluster that the user named; null if the embedded broker is meant. */
    public @Nullable String namedCluster(SettingSources sources) {
        return bootstrapServers != null
                ? bootstrapServers
                : clientSettings(sources).get("bootstrap.servers");
    }

    /** Reaches the named cluster, or else the embedded broker of a service on this machine. */
    public KafkaConnection connect(SettingSources sources) {
        String named = namedCluster(sources);
        return new KafkaConnection(named != null ? named : Ports.LOOPBACK + ":" + kafkaPort, clientSettings(sources))
                .verified();
    }

    public Map<String, String> clientSettings(SettingSources sources) {
        Map<String, String> settings = new HashMap<>(sources.kafkaSettings());
        for (String flag : kafkaFlags) {
            String[] keyAndValue = flag.split("=", 2);
            if (keyAndValue.length < 2) {
                throw new UsageException("--kafka takes KEY=VALUE, such as security.protocol=SSL");
            }
            settings.put(keyAndValue[0].strip().replaceFirst("^kafka\\.", ""), keyAndValue[1]);
        }
        return settings;
    }
}
