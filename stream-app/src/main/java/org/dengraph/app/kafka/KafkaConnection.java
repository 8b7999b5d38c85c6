package org.dengraph.app.kafka;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;

/**
 * How every client reaches the cluster.
 *
 * @param settings the user's client settings. As in Kafka Streams, a key that starts with {@code admin.}, {@code
 *     producer.} or {@code consumer.} goes to that kind of client alone.
 */
public record KafkaConnection(String bootstrapServers, Map<String, String> settings) {
    static final String REPLICATION_FACTOR = "replication.factor";

    private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(3);
    private static final int ANSWER_TIMEOUT_MILLIS = 8_000;
    private static final int SAFE_REPLICAS = 3;

    public KafkaConnection {
        addresses(bootstrapServers);
        settings = Map.copyOf(settings);
    }

    public KafkaConnection(String bootstrapServers) {
        this(bootstrapServers, Map.of());
    }

    /** The caller closes it, as with the other clients. */
    public Admin admin() {
        return KafkaErrors.configured(() -> Admin.create(config("admin.", Map.of(), Map.of())));
    }

    /** An idempotent producer with room for the largest record of any topic. {@code fixed} wins over the user. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> fixed) {
        Map<String, Object> config =
                config("producer.", Map.of("max.request.size", TopicAdmin.MAX_OUTPUT_BYTES), fixed);
        return KafkaErrors.configured(
                () -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** The defaults that the user has not set, for all clients or under a prefix such as {@code producer.}. */
    public Map<String, Object> unlessSet(String prefix, Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.keySet().removeIf(key -> settings.containsKey(key) || settings.containsKey(prefix + key));
        return config;
    }

    /** A consumer of committed records that has no group, commits nothing and creates no topic, unless told to. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> fixed) {
        Map<String, Object> config = config("consumer.", Map.of("auto.offset.reset", "earliest"), Map.of());
        config.remove("group.id");
        config.put("isolation.level", "read_committed");
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        config.putAll(fixed);
        return KafkaErrors.configured(
                () -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** Settings for Kafka Streams: the user's over {@code defaults}. Put what must not change into the result. */
    public Map<String, Object> streamsConfig(Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(Map.of("max.request.size", TopicAdmin.MAX_OUTPUT_BYTES));
        config.putAll(defaults);
        config.putAll(settings);
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /**
     * Fails within seconds, with the likely cause, unless the cluster answers.
     *
     * @return this connection, with a replication factor that suits the cluster unless the user chose one
     */
    public KafkaConnection verified() {
        awaitListener();
        Admin admin = admin();
        try {
            DescribeClusterOptions options = new DescribeClusterOptions().timeoutMs(ANSWER_TIMEOUT_MILLIS);
            int brokers = KafkaErrors.await(
                            admin.describeCluster(options).nodes(), "reach Kafka at " + bootstrapServers)
                    .size();
            Map<String, String> completed = new HashMap<>(settings);
            completed.putIfAbsent(REPLICATION_FACTOR, "" + Math.max(1, Math.min(SAFE_REPLICAS, brokers)));
            return new KafkaConnection(bootstrapServers, completed);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Leaves the settings out: they may hold passwords. */
    @Override
    public String toString() {
        return bootstrapServers;
    }

    private Map<String, Object> config(String prefix, Map<String, ?> defaults, Map<String, ?> fixed) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(settings);
        settings.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                config.put(key.substring(prefix.length()), value);
            }
        });
        config.putAll(fixed);
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /** A Kafka client retries a refused connection in silence until it times out. A plain socket tells the cause. */
    private void awaitListener() {
        long deadlineNanos = System.nanoTime() + CONNECT_PATIENCE.toNanos();
        String cause = "";
        do {
            for (InetSocketAddress address : addresses(bootstrapServers)) {
                InetSocketAddress resolved = new InetSocketAddress(address.getHostString(), address.getPort());
                try (Socket socket = new Socket()) {
                    socket.connect(resolved, (int) CONNECT_PATIENCE.toMillis());
                    return;
                } catch (IOException e) {
                    cause = resolved.isUnresolved() ? "Unknown host" : "" + e.getMessage();
                }
            }
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
        } while (System.nanoTime() < deadlineNanos);
        throw new FailureException("cannot reach a Kafka broker at " + bootstrapServers + " (" + cause
                + "); check --bootstrap-servers, or start one with 'dengraph serve'");
    }

    private static List<InetSocketAddress> addresses(String bootstrapServers) {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String server : bootstrapServers.strip().split("\\s*,\\s*", -1)) {
            try {
                addresses.add(InetSocketAddress.createUnresolved(Utils.getHost(server), Utils.getPort(server)));
            } catch (IllegalArgumentException | NullPointerException e) {
                throw new UsageException("--bootstrap-servers takes HOST:PORT,HOST:PORT...; got '" + server + "'", e);
            }
        }
        return addresses;
    }
}
