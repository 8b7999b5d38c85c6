package org.dengraph.app.cli;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.Converters;
import org.dengraph.app.cli.options.InputOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.SettingsTopic;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.output.ProgressMeter;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.send.EventSender;
import org.dengraph.app.send.InputClock;
import org.dengraph.app.service.Instance;
import org.dengraph.app.topology.CatchUpCheck;
import org.dengraph.model.Durations;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Produce the events of files in time order, and close the last step.",
        footer = {"  dengraph send mail.csv", "  dengraph send --keep-open --columns time,source,target calls.txt"})
final class SendCommand extends BaseCommand {
    /** A service that was started a moment ago has a broker before it has recorded its settings. */
    private static final Duration SERVICE_PATIENCE = Duration.ofSeconds(4);

    private static final int EVENTS_PER_PROGRESS = 4096;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Event files or mail; - is standard input.")
    List<Path> files = List.of();

    @Option(names = "--keep-open", description = "Leave the last step open, for more events to follow.")
    boolean keepOpen;

    @Option(
            names = "--wait",
            description = "Return only when the service has published all that follows from its input.")
    boolean waits;

    @Option(names = "--undirected", description = "Send each event both ways, unless the service counts it so anyway.")
    boolean undirected;

    @Option(
            names = "--step",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "The step of a service that has not started yet (default: 1s).")
    long stepMillis = Settings.defaults().stepMillis();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.Partitions.class,
            description = "The partitions of the input topic, if it is missing (default: 4).")
    int partitions = Instance.DEFAULT_PARTITIONS;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    TopicOptions topicOptions = new TopicOptions();

    @Override
    void run() throws NoSuchFileException {
        Settings assumed = UsageException.validated(
                () -> new Settings(Settings.defaults().epsilon(), 2, Settings.ALL, stepMillis, undirected));
        Topics named = topicOptions.topics();
        input.options();
        for (Path file : files) {
            if (!file.toString().equals("-") && Files.notExists(file)) {
                throw new NoSuchFileException(file.toString());
            }
        }
        KafkaConnection connection = cluster.connect(sources());
        try (EventLog log = input.read(files, console())) {
            if (log.size() > 0) {
                RecordedSettings service = KafkaErrors.unlessForbidden(() -> awaitService(connection, named));
                if (service == null) {
                    console()
                            .warn("found no settings of a service named " + named.name() + "; sending for one with"
                                    + " --step " + Durations.format(stepMillis)
                                    + (undirected ? " --undirected" : ""));
                } else {
                    warnOfLateEvents(log, connection, service);
                    if (undirected && service.shape().model().separatesTargets()) {
                        throw new UsageException(
                                "--undirected does not go with the service's --closeness shared-targets");
                    }
                    if (service.intake().usesRegistry()) {
                        console()
                                .note(
                                        "The service uses a schema registry. These events go as plain JSON, which it reads too; other readers of the topic may not.");
                    }
                }
                send(
                        log,
                        connection,
                        service,
                        service == null ? assumed : service.shape().model());
            }
        }
        if (waits) {
            awaitCatchUp(connection, named);
        }
    }

    private void awaitCatchUp(KafkaConnection connection, Topics named) {
        Topics topics = topicOptions.topics(new SettingsTopic(connection, named.name()).current());
        console().note("Waiting for the service " + topics.name() + " to catch up.");
        try (CatchUpCheck check = new CatchUpCheck(connection, topics)) {
            if (!check.await(stopSignal()::isRequested)) {
                throw new FailureException("stopped before the service had caught up");
            }
        }
        console().note("The service has caught up.");
    }

    private @Nullable RecordedSettings awaitService(KafkaConnection connection, Topics topics) {
        long deadlineNanos = System.nanoTime() + SERVICE_PATIENCE.toNanos();
        while (true) {
            RecordedSettings service = new SettingsTopic(connection, topics.name()).current();
            if (service != null
                    || System.nanoTime() > deadlineNanos
                    || stopSignal().await(Duration.ofMillis(250))) {
                return service;
            }
        }
    }

    private void warnOfLateEvents(EventLog log, KafkaConnection connection, RecordedSettings service) {
        Long closedMillis = KafkaErrors.unlessForbidden(
                () -> InputClock.closedThrough(connection, service, System.currentTimeMillis()));
        if (closedMillis != null && log.firstMillis() < closedMillis) {
            console()
                    .warn("earlier input has closed the steps through " + JsonText.time(closedMillis)
                            + "; events before that are late, and those outside the window go to "
                            + service.shape().topics().rejected() + ". Another history needs another --name");
        }
    }

    private void send(EventLog log, KafkaConnection connection, @Nullable RecordedSettings service, Settings model) {
        Topics topics = topicOptions.topics(service);
        EventFormat format =
                service == null ? EventFormat.defaults() : service.intake().format();
        boolean bothWays = undirected && !model.undirected();
        try (EventSender sender = new EventSender(
                        connection, topics.interactions(), inputPartitions(connection, topics), format);
                ProgressMeter progress = new ProgressMeter("sending", log.size(), console())) {
            long[] read = {0};
            log.forEach((graph, source, target, timeMillis, count) -> {
                sender.event(graph, source, target, timeMillis, count);
                if (bothWays) {
                    sender.event(graph, target, source, timeMillis, count);
                }
                if (++read[0] % EVENTS_PER_PROGRESS == 0) {
                    progress.reach(read[0]);
                }
            });
            long maxFutureMillis = service == null
                    ? input.fields.maxFutureMillis
                    : service.intake().maxFutureMillis();
            String sent = "Sent " + NumberText.amount(sender.flush(), "event") + " to " + topics.interactions();
            console().note(sent + "; " + finish(sender, model.stepEnd(log.lastMillis()), maxFutureMillis) + ".");
        }
    }

    private String finish(EventSender sender, long endMillis, long maxFutureMillis) {
        String step = "the step that ends at " + JsonText.time(endMillis);
        if (keepOpen) {
            return step + " stays open";
        }
        if (endMillis > System.currentTimeMillis() + maxFutureMillis) {
            return step + " stays open, as that is beyond the service's --max-future";
        }
        sender.watermark(endMillis);
        return "closed " + step;
    }

    private int inputPartitions(KafkaConnection connection, Topics topics) {
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            admin.createMissing(List.of(admin.inputTopic(topics, partitions)));
            return admin.partitions(topics.interactions());
        }
    }
}
