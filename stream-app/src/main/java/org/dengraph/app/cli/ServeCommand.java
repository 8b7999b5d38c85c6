package org.dengraph.app.cli;

import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.Converters;
import org.dengraph.app.cli.options.DataOptions;
import org.dengraph.app.cli.options.FieldOptions;
import org.dengraph.app.cli.options.HttpOptions;
import org.dengraph.app.cli.options.LogOptions;
import org.dengraph.app.cli.options.ModelOptions;
import org.dengraph.app.cli.options.RegistryOptions;
import org.dengraph.app.cli.options.SnapshotOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.log.OperatorLog;
import org.dengraph.app.record.SettingsText;
import org.dengraph.app.service.Instance;
import org.dengraph.app.topology.runtime.InstanceOptions;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Run the service, on a Kafka cluster or on an embedded broker that keeps its data.",
        footer = {
            "  dengraph serve --window 28d --step 1d",
            "  dengraph serve --bootstrap-servers kafka:9092 --partitions 12 --threads 4"
        })
final class ServeCommand extends BaseCommand {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--grace",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "How long a partition's events may be out of order (default: 2s).")
    long graceMillis = 2000;

    @Option(
            names = "--max-grace",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "How far the grace may widen to cover the lateness seen (default: 1m, or the grace).")
    long maxGraceMillis = RecordedSettings.Intake.USUAL_MAX_GRACE_MILLIS;

    @Option(
            names = "--unordered-backlog",
            description = "What the input holds at this start may be in any order; none of it is late.")
    boolean unorderedBacklog;

    @Option(
            names = "--history",
            paramLabel = "DURATION",
            converter = Converters.Window.class,
            description = "How much event time the API keeps of each graph's past, or all (default: all).")
    long historyMillis = Settings.ALL;

    @Option(
            names = "--idle-timeout",
            paramLabel = "DURATION",
            converter = Converters.MillisOrNever.class,
            description = "How long a silent partition holds a step back, or never (default: 2s).")
    long idleTimeoutMillis = 2000;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "stream for the communities, analyze for the snapshots' jobs, or all (default: all).")
    Instance.Role role = Instance.Role.ALL;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.Partitions.class,
            description = "The partitions of the topics that it creates (default: 4, or as at the first start).")
    @Nullable
    Integer partitions;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Threads.class,
            description = "This instance's stream threads (default: 1).")
    int threads = 1;

    @Mixin
    SnapshotOptions snapshots = new SnapshotOptions();

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    HttpOptions http = new HttpOptions();

    @Mixin
    TopicOptions topicOptions = new TopicOptions();

    @Mixin
    FieldOptions fields = new FieldOptions();

    @Mixin
    RegistryOptions registry = new RegistryOptions();

    @Mixin
    LogOptions logOptions = new LogOptions();

    private boolean wasReady;

    @Override
    OperatorLog openLog() {
        return new OperatorLog(console().err(), logOptions.level, logOptions.format, verbose);
    }

    /** A start that is refused ends in a plain sentence, as any command does, unless a program reads the log. */
    @Override
    void run() {
        try {
            serve();
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            if (!wasReady && logOptions.format == OperatorLog.Style.TEXT) {
                throw e;
            }
            throw new Errors.Reported(
                    Errors.report(e, (sentence, fault) -> log().error(sentence, verbose ? e : fault)));
        }
    }

    /** Not a constant, because help and completion create this class too, and must not wait for Logback. */
    private static Logger log() {
        return LoggerFactory.getLogger("org.dengraph");
    }

    private void serve() {
        Instance.Plan plan = new Instance.Plan(
                role,
                topicOptions.topics(),
                model.settings(),
                new RecordedSettings.Intake(
                        fields.format(),
                        graceMillis,
                        idleTimeoutMillis,
                        fields.maxFutureMillis,
                        maxGraceMillis,
                        registry.settings() != null),
                partitions,
                threads,
                snapshots.snapshots(),
                snapshots.analysis(),
                new InstanceOptions(unorderedBacklog, registry.settings(), historyMillis));
        stopSignal().guardProcess(data.directory);
        try (Instance instance =
                new Instance(http.settings(), data.directory, stopSignal().listen())) {
            KafkaConnection connection = connect(instance);
            RecordedSettings service = instance.start(connection, plan);
            if (service != null) {
                log().info(
                                "Reading {} with {}.",
                                service.shape().topics().interactions(),
                                SettingsText.describe(service.shape().model()));
                if (instance.awaitReady()) {
                    wasReady = true;
                    // Scripts wait for this line, so it is the same at every level and in every format.
                    console().note("Ready: Kafka at " + connection + ", HTTP at " + instance.url());
                    instance.awaitStop();
                }
            }
        }
        log().info("Stopped.");
    }

    /** A worker has no broker of its own: without a cluster it joins the service on this machine. */
    private KafkaConnection connect(Instance instance) {
        if (cluster.namedCluster(sources()) != null || role == Instance.Role.ANALYZE) {
            return cluster.connect(sources());
        }
        var clientSettings = cluster.clientSettings(sources());
        log().info("Starting the embedded broker, with its data in {}.", data.directory);
        return new KafkaConnection(instance.startBroker(cluster.kafkaPort), clientSettings).verified();
    }
}
