package org.dengraph.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.Converters;
import org.dengraph.app.cli.options.HttpOptions;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.cli.options.SnapshotOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.demo.Feed;
import org.dengraph.app.demo.Story;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.log.OperatorLog;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.send.EventSender;
import org.dengraph.app.service.Instance;
import org.dengraph.app.service.StopSignal;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.topology.runtime.InstanceOptions;
import org.dengraph.app.watch.RecordPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Run broker, service and web page on a generated stream of teams or of fraud rings.",
        footer = {"  dengraph demo", "  dengraph demo --story fraud", "  dengraph demo --duration 30s --format jsonl"})
final class DemoCommand extends BaseCommand {
    private static final Topics TOPICS = Topics.named(TopicOptions.DEFAULT_NAME);

    /** The feed sends its own watermarks, so a machine that was too busy or asleep makes no event late. */
    private static final Intake INTAKE = new Intake(EventFormat.defaults(), 2000, Long.MAX_VALUE, 3_600_000);

    private static final SnapshotSettings SNAPSHOTS = new SnapshotSettings(5000, SnapshotSettings.DEFAULT_BACKLOG);

    @Option(
            names = "--story",
            paramLabel = "NAME",
            converter = ToStory.class,
            description = "teams (messages in teams that merge and split) or fraud (accounts that share devices and"
                    + " cards) (default: teams).")
    Story story = Story.named("teams");

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            converter = Converters.MillisOrNever.class,
            description = "Stop this long after the service is ready (default: at Ctrl-C).")
    long durationMillis = Long.MAX_VALUE;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "The broker's port on loopback (default: 9092 if it is free, else any).")
    int kafkaPort = ClusterOptions.DEFAULT_PORT;

    @Mixin
    HttpOptions http = new HttpOptions();

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where to make the folder that the demo deletes at its end (default: the system's).")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    /** The demo's output is its changes, so the log keeps to trouble. */
    @Override
    OperatorLog openLog() {
        return new OperatorLog(console().err(), OperatorLog.Threshold.WARN, OperatorLog.Style.TEXT, verbose);
    }

    @Override
    void run() throws IOException {
        http.port = givenOrFree("--http-port", http.port);
        StopSignal stop = stopSignal().listen();
        stop.guardProcess(parent);
        Path directory = Files.createTempDirectory(Files.createDirectories(parent), "dengraph-demo-");
        try (Instance instance = new Instance(http.settings(), directory, stop)) {
            console().note("Starting a broker and the service. The events are generated, and so are the names.");
            console().note(story.synopsis());
            KafkaConnection connection =
                    new KafkaConnection(instance.startBroker(givenOrFree("--kafka-port", kafkaPort)));
            Instance.Plan plan = new Instance.Plan(
                    Instance.Role.ALL,
                    TOPICS,
                    story.settings(),
                    INTAKE,
                    1,
                    1,
                    SNAPSHOTS,
                    new SnapshotOptions().analysis(),
                    InstanceOptions.DEFAULTS);
            instance.markEventsAsGenerated();
            if (instance.start(connection, plan) != null) {
                play(instance, connection);
            }
        } finally {
            Utils.delete(directory.toFile());
        }
    }

    private void play(Instance instance, KafkaConnection connection) {
        RecordPrinter printer = RecordPrinter.changes(output.format(console()), console(), ChangeFilter.ALL);
        try (EventSender sender = new EventSender(connection, TOPICS.interactions(), 1, INTAKE.format());
                TopicReader changes = new TopicReader(connection, TOPICS.changes(), Long.MAX_VALUE)) {
            Feed feed = new Feed(story, sender, System.currentTimeMillis());
            feed.catchUp(System.currentTimeMillis());
            if (!instance.awaitReady()) {
                return;
            }
            console().note("Ready: open " + instance.url() + " (Kafka is at " + connection + "). Ctrl-C stops.");
            long startNanos = System.nanoTime();
            while (instance.runsAfter(Duration.ZERO)
                    && Duration.ofNanos(System.nanoTime() - startNanos).toMillis() < durationMillis) {
                feed.catchUp(System.currentTimeMillis());
                printer.print(changes.poll());
            }
        }
    }

    /** A demo should start beside whatever else runs on the usual ports. */
    private int givenOrFree(String flag, int port) {
        return sources().isSet(flag) || Ports.isFree(port) ? port : 0;
    }

    static final class ToStory implements ITypeConverter<Story> {
        @Override
        public Story convert(String text) {
            return Story.named(text);
        }
    }
}
