package org.dengraph.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.dengraph.app.FailureException;
import org.dengraph.app.kafka.TopicAdmin;

/** A persistent one-node KRaft cluster in this process, which any Kafka client can reach on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final DirectoryLock lock;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, DirectoryLock lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /** Starts on the data that a directory holds, or on none. Port 0 takes any free one. */
    public static EmbeddedBroker start(Path dataDirectory, int port) {
        return start(dataDirectory, port, Map.of());
    }

    /** Starts with some of the broker's own settings replaced. */
    public static EmbeddedBroker start(Path dataDirectory, int port, Map<String, String> overrides) {
        DirectoryLock lock;
        try {
            lock = DirectoryLock.tryAcquire(dataDirectory);
        } catch (IOException e) {
            throw new FailureException("cannot write to " + dataDirectory + "; choose another --data-dir", e);
        }
        if (lock == null) {
            throw new FailureException("another dengraph is running on " + dataDirectory
                    + "; stop it first, or choose another --data-dir");
        }
        KafkaRaftServer server = null;
        try {
            int boundPort = claim(port);
            Path logs = dataDirectory.resolve("kafka").toAbsolutePath();
            if (logs.toString().contains(",")) {
                throw new FailureException(
                        "Kafka cannot keep data under a path with a comma; choose another --data-dir");
            }
            String controller = controllerAddress(boundPort);
            Map<String, String> config = config(logs, boundPort, controller);
            if (exists(dataDirectory)) {
                EarlierRun.end(config, NODE_ID, controller);
            } else {
                format(logs.toString());
            }
            config.putAll(overrides);
            server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, lock, boundPort);
        } catch (Exception e) {
            if (server != null) {
                server.shutdown();
            }
            lock.close();
            throw e instanceof FailureException known
                    ? known
                    : new FailureException("the embedded broker cannot start on " + dataDirectory + ": " + e, e);
        }
    }

    /** Whether a broker has ever run on a directory. */
    public static boolean exists(Path dataDirectory) {
        return Files.exists(dataDirectory.resolve("kafka/meta.properties"));
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        try (lock) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static int claim(int port) {
        try {
            return Ports.bind(port);
        } catch (IOException e) {
            throw new FailureException(
                    "cannot listen on port " + port + " (" + e.getMessage()
                            + "); choose another --kafka-port, or use a running broker with --bootstrap-servers",
                    e);
        }
    }

    private static void format(String logs) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(logs))
                .setMetadataLogDirectory(logs)
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    /** The controller's port is not stored, so each start can take any. */
    private static String controllerAddress(int port) {
        int controllerPort = Ports.free();
        while (controllerPort == port) {
            controllerPort = Ports.free();
        }
        return Ports.LOOPBACK + ":" + controllerPort;
    }

    private static Map<String, String> config(Path logs, int port, String controller) {
        String clients = "CLIENTS://" + Ports.LOOPBACK + ":" + port;
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "" + NODE_ID);
        config.put("log.dirs", logs.toString());
        config.put("controller.quorum.voters", NODE_ID + "@" + controller);
        config.put("controller.listener.names", CONTROLLER);
        config.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        config.put("advertised.listeners", clients);
        config.put("inter.broker.listener.name", "CLIENTS");
        config.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");

        // One node: nothing to replicate to, hand over to or wait for.
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            config.put(topic + ".replication.factor", "1");
            config.put(topic + ".num.partitions", "1");
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        config.put("controlled.shutdown.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("broker.heartbeat.interval.ms", "500");
        // Nor must a pause, such as a laptop's sleep, leave the partitions without a leader; see EarlierRun.
        config.put("broker.session.timeout.ms", "" + Integer.MAX_VALUE);
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

        // A service may rest for months. Its offsets and what was sent to it must still be there.
        config.put("offsets.retention.minutes", "" + Integer.MAX_VALUE);
        config.put("log.retention.ms", "-1");
        config.put("message.max.bytes", "" + TopicAdmin.MAX_INPUT_BYTES);

        // The default is 128 MiB of the heap that the service shares.
        config.put("log.cleaner.dedupe.buffer.size", "" + (16 << 20));
        return config;
    }
}
