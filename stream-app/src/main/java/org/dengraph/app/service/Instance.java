package org.dengraph.app.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.NewTopic;
import org.dengraph.app.FailureException;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.http.HttpSettings;
import org.dengraph.app.http.ServiceApi;
import org.dengraph.app.http.WebServer;
import org.dengraph.app.kafka.ClusterWatch;
import org.dengraph.app.kafka.Generation;
import org.dengraph.app.kafka.InputGrewException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.Provisioning;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.SettingsTopic;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.snapshot.AnalysisService;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.topology.InternalTopics;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.topology.runtime.InstanceOptions;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process of a service: its parts, started in order and stopped in the opposite one. */
public final class Instance implements AutoCloseable {
    public static final int DEFAULT_PARTITIONS = 4;

    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration SETTINGS_RETRY = Duration.ofSeconds(1);

    /** The stages that an instance runs. */
    public enum Role {
        STREAM,
        ANALYZE,
        ALL
    }

    /**
     * What an instance is asked to run.
     *
     * @param partitions null for those that the service already has
     */
    public record Plan(
            Role role,
            Topics topics,
            Settings model,
            RecordedSettings.Intake intake,
            @Nullable Integer partitions,
            int threads,
            SnapshotSettings snapshots,
            AnalysisSettings analysis,
            InstanceOptions options) {}

    private record Started(KafkaConnection connection, Plan plan, RecordedSettings.Shape shape) {}

    private final Closer parts = new Closer();
    /** The parts that depend on the input's partitions, and start again when it gains some. */
    private final Closer running = new Closer();

    private final List<BooleanSupplier> readiness = new CopyOnWriteArrayList<>();
    private final List<CompletableFuture<? extends Throwable>> failures = new CopyOnWriteArrayList<>();
    private List<NewTopic> stateTopics = List.of();
    private @Nullable Started started;
    private final Path dataDirectory;
    private final StopSignal stop;
    private final WebServer web;
    private boolean eventsAreGenerated;

    /** Takes the HTTP port at once, so that a clash shows before anything slow has started. */
    public Instance(HttpSettings http, Path dataDirectory, StopSignal stop) {
        this.dataDirectory = dataDirectory;
        this.stop = stop;
        web = parts.add(WebServer.start(http));
    }

    /** Returns the address of a broker that lives as long as this instance. */
    public String startBroker(int port) {
        return parts.add(EmbeddedBroker.start(dataDirectory, port)).bootstrapServers();
    }

    /** Returns the service's settings once its parts are starting, or null if a stop came first. */
    public @Nullable RecordedSettings start(KafkaConnection connection, Plan plan) {
        if (stop.isRequested()) {
            return null;
        }
        RecordedSettings recorded =
                plan.role() == Role.ANALYZE ? awaitService(connection, plan.topics()) : provision(connection, plan);
        if (recorded == null || stop.isRequested()) {
            return null;
        }
        RecordedSettings.Shape shape = recorded.shape();
        started = new Started(connection, plan, shape);
        KafkaConnection marking = Generation.marking(connection, recorded);
        LocalState state =
                running.add(LocalState.claim(dataDirectory, shape.topics().name(), recorded.id()));
        if (plan.role() != Role.ANALYZE) {
            ServiceSettings settings = settings(plan, shape.inputPartitions(), shape.partitions(), state.directory());
            StreamService service = running.add(KafkaErrors.configured(() -> new StreamService(marking, settings)));
            readiness.add(service::isReady);
            failures.add(service.failure());
            service.start();
            ServiceApi api =
                    running.add(new ServiceApi(connection, settings, service, recorded.id(), eventsAreGenerated));
            readiness.add(api::isReady);
            failures.add(api.failure());
            web.serve(api);
        }
        // A worker reads no input, so it goes on when the input grows.
        RecordedSettings.Shape watched = plan.role() != Role.ANALYZE
                ? shape
                : new RecordedSettings.Shape(
                        shape.topics(), shape.model(), shape.partitions(), Integer.MAX_VALUE, shape.inputTopicId());
        failures.add(
                running.add(new ClusterWatch(connection, watched, stateTopics)).failure());
        if (plan.role() == Role.ANALYZE
                || (plan.role() == Role.ALL && plan.snapshots().isOn())) {
            startAnalysis(marking, plan, shape);
        }
        web.readyWhen(this::isReady);
        web.aliveWhen(() -> failures.stream()
                .allMatch(failure -> !failure.isDone() || InputGrewException.isCauseOf(causeOf(failure))));
        return recorded;
    }

    /** Makes the page say so. It must come before the start. */
    public void markEventsAsGenerated() {
        eventsAreGenerated = true;
    }

    public String url() {
        return web.url();
    }

    /** Says whether the instance got ready before a stop was requested. */
    public boolean awaitReady() {
        while (!isReady()) {
            if (!runsAfter(TICK)) {
                return false;
            }
        }
        return true;
    }

    public void awaitStop() {
        while (runsAfter(TICK)) {
            // The parts do their work on threads of their own.
        }
    }

    /** Waits, and says whether to go on. Throws what has ended a part, if anything has. */
    public boolean runsAfter(Duration pause) {
        boolean stopped = stop.await(pause);
        for (CompletableFuture<? extends Throwable> failure : failures) {
            if (failure.isDone()) {
                Throwable cause = causeOf(failure);
                if (started != null && !stopped && (InputGrewException.isCauseOf(cause) || hasGrown(started))) {
                    startAgain(started);
                    break;
                }
                throw ProcessGuard.isFull(dataDirectory)
                        ? new FailureException(ProcessGuard.diskIsFull(dataDirectory), cause)
                        : KafkaErrors.fatal(cause);
            }
        }
        return !stopped;
    }

    private static Throwable causeOf(CompletableFuture<? extends Throwable> failure) {
        return failure.handle((cause, thrown) -> thrown == null ? cause : thrown)
                .join();
    }

    /** Kafka Streams may fail over the new partitions before anyone has noticed them. */
    private static boolean hasGrown(Started before) {
        Map<String, String> impatient = new HashMap<>(before.connection().settings());
        impatient.putAll(Map.of("admin.default.api.timeout.ms", "3000", "admin.request.timeout.ms", "3000"));
        try (TopicAdmin admin =
                new TopicAdmin(new KafkaConnection(before.connection().bootstrapServers(), impatient))) {
            return before.plan().role() != Role.ANALYZE
                    && admin.partitions(before.shape().topics().interactions())
                            > before.shape().inputPartitions();
        } catch (FailureException unreachable) {
            return false;
        }
    }

    private void startAgain(Started before) {
        LOG.info(
                "The input topic {} has gained partitions; starting again to read them all.",
                before.shape().topics().interactions());
        web.withdraw();
        running.close();
        readiness.clear();
        failures.clear();
        start(before.connection(), before.plan());
    }

    @Override
    public void close() {
        web.readyWhen(() -> false);
        try (parts) {
            running.close();
        }
    }

    /** Jobs leave a core to each stream thread of the same instance. */
    private void startAnalysis(KafkaConnection connection, Plan plan, RecordedSettings.Shape shape) {
        int cores = Runtime.getRuntime().availableProcessors() - (plan.role() == Role.ALL ? plan.threads() : 0);
        AnalysisService analysis = running.add(
                new AnalysisService(connection, shape, plan.analysis(), Math.max(1, cores), web.metrics()::jobEnded));
        web.metrics().watch(analysis);
        readiness.add(analysis::isReady);
        failures.add(analysis.failure());
        analysis.start();
    }

    private boolean isReady() {
        return readiness.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    private RecordedSettings provision(KafkaConnection connection, Plan plan) {
        try (Provisioning provisioning = new Provisioning(connection, plan.topics(), LOG::warn)) {
            int partitions =
                    plan.partitions() == null ? provisioning.partitionsOr(DEFAULT_PARTITIONS) : plan.partitions();
            RecordedSettings recorded = provisioning.prepare(
                    plan.model(),
                    partitions,
                    plan.intake(),
                    (admin, inputs) -> InternalTopics.of(admin, settings(plan, inputs, partitions, dataDirectory)));
            stateTopics = provisioning.stateTopics();
            return recorded;
        }
    }

    /** A worker takes the settings that the service has recorded, so it can never record others. */
    private @Nullable RecordedSettings awaitService(KafkaConnection connection, Topics topics) {
        RecordedSettings recorded = new SettingsTopic(connection, topics.name()).current();
        if (recorded == null) {
            LOG.info("Waiting for the service {} to start on {}.", topics.name(), connection);
        }
        while (recorded == null && runsAfter(SETTINGS_RETRY)) {
            recorded = new SettingsTopic(connection, topics.name()).current();
        }
        return recorded;
    }

    private static ServiceSettings settings(Plan plan, int inputPartitions, int partitions, Path stateDirectory) {
        return new ServiceSettings(
                plan.topics(),
                plan.model(),
                plan.intake(),
                inputPartitions,
                partitions,
                plan.threads(),
                stateDirectory,
                plan.snapshots(),
                plan.options());
    }
}
