package org.dengraph.app.topology;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.dengraph.app.FailureException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.schema.RegistrySettings;
import org.dengraph.app.schema.SchemaCache;
import org.dengraph.app.topology.clock.EndProbe;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.topology.runtime.WatchedClients;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the topology on a cluster whose topics exist. */
public final class StreamService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamService.class);
    private static final int MAX_REPLACEMENTS_PER_THREAD = 10;
    private static final Duration REPLACEMENT_MEMORY = Duration.ofMinutes(5);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(20);
    /** What a broker takes unless it is told otherwise. */
    private static final int USUAL_RECORD_BYTES = 1 << 20;

    private final ServiceSettings settings;
    private final ServiceStats stats = new ServiceStats();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final EndProbe probe;
    private final KafkaInputLog input;
    private final KafkaStreams streams;
    private final @Nullable SchemaCache schemas;

    /** When stream threads were last replaced. */
    private final Deque<Long> replacedNanos = new ArrayDeque<>();

    public StreamService(KafkaConnection connection, ServiceSettings settings) {
        this.settings = settings;
        Properties properties = StreamsSettings.of(connection, settings);
        String inputTopic = settings.topics().interactions();
        RegistrySettings registry = settings.options().registry();
        schemas = registry == null ? null : new SchemaCache(registry);
        WatchedClients clients = new WatchedClients(settings, stats, schemas, settingsEnd(connection));
        Admin admin = connection.admin();
        probe = new EndProbe(
                admin,
                inputTopic,
                settings.inputPartitions(),
                () -> stats.isResting(settings.partitions()) || clients.isBacklogged());
        input = new KafkaInputLog(connection, settings, clients, probe, schemas);
        try {
            PieceLimits limits =
                    PieceLimits.standard(recordBytes(admin, settings.topics().rejected()));
            ServiceTopology topology = new ServiceTopology(settings, limits, input, stats);
            streams = KafkaErrors.configured(() -> new KafkaStreams(topology.build(), properties, clients));
        } catch (RuntimeException e) {
            probe.close();
            throw e;
        }
        streams.setUncaughtExceptionHandler(this::onFailure);
    }

    public void start() {
        if (settings.detectsIdleness() || settings.options().unorderedBacklog()) {
            probe.start();
        }
        streams.start();
    }

    /** Whether the instance has its tasks, and they have their state. */
    public boolean isReady() {
        return streams.state() == KafkaStreams.State.RUNNING && stats.rebuilding.isEmpty();
    }

    /** Completes with the cause if the instance cannot go on. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    public ServiceStats stats() {
        return stats;
    }

    /** Why records are waiting for the schema registry, or null. */
    public @Nullable String registryTrouble() {
        return schemas == null ? null : schemas.trouble();
    }

    /** Whether this instance is known to have much of the input still to read. */
    public boolean isBacklogged() {
        return input.isBacklogged();
    }

    /** For its metrics. */
    public KafkaStreams streams() {
        return streams;
    }

    /** Leaves the group, so that other instances take the tasks over at once. */
    @Override
    public void close() {
        try (probe;
                input;
                schemas) {
            streams.close(CloseOptions.timeout(CLOSE_PATIENCE)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }

    /** Trouble with the brokers passes, and a new thread starts from committed state. Anything else would recur. */
    private StreamThreadExceptionResponse onFailure(Throwable thrown) {
        Throwable reported = thrown;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException
                    || cause instanceof ApplicationRecoverableException
                    || cause instanceof TransactionAbortableException
                    || cause instanceof InvalidTxnStateException) {
                if (mayReplaceThread()) {
                    LOG.warn("A stream thread starts again from its last commit, after: {}", cause.toString());
                    return StreamThreadExceptionResponse.REPLACE_THREAD;
                }
                reported = new FailureException(
                        "stream threads keep failing, " + replacedNanos.size() + " times within "
                                + REPLACEMENT_MEMORY.toMinutes() + " minutes, last with " + cause
                                + "; check the brokers, and start again",
                        thrown);
                break;
            }
            reported = cause instanceof FailureException ? cause : reported;
        }
        failure.complete(reported);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private synchronized boolean mayReplaceThread() {
        long nowNanos = System.nanoTime();
        replacedNanos.removeIf(nanos -> nowNanos - nanos > REPLACEMENT_MEMORY.toNanos());
        replacedNanos.add(nowNanos);
        return replacedNanos.size() <= MAX_REPLACEMENTS_PER_THREAD * settings.threads();
    }

    private long settingsEnd(KafkaConnection connection) {
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            return admin.endOffsets(settings.topics().settings()).values().stream()
                    .findAny()
                    .orElse(0L);
        }
    }

    private static int recordBytes(Admin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            for (Config config :
                    admin.describeConfigs(List.of(resource)).all().get().values()) {
                return Math.min(
                        TopicAdmin.MAX_OUTPUT_BYTES,
                        Integer.parseInt(config.get("max.message.bytes").value()));
            }
            return USUAL_RECORD_BYTES;
        } catch (ExecutionException notAllowedToAsk) {
            return USUAL_RECORD_BYTES;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
