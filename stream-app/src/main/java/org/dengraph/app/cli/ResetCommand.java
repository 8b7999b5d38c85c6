package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.DataOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.Internals;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.Reset;
import org.dengraph.app.kafka.SettingsTopic;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.service.LocalState;
import org.dengraph.app.topology.InternalTopics;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reset",
        description = "Delete a stopped service's state and output, so that it recomputes from its input topic.",
        footer = {"  dengraph reset", "  dengraph reset --bootstrap-servers kafka:9092 --name mail --yes"})
final class ResetCommand extends BaseCommand {
    /** Longer than the session of an instance that was killed. */
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(15);

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask for confirmation.")
    boolean yes;

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    TopicOptions topicOptions = new TopicOptions();

    @Override
    void run() throws IOException, InterruptedException {
        String name = topicOptions.topics().name();
        if (cluster.namedCluster(sources()) != null) {
            reset(cluster.connect(sources()), name, false);
        } else if (EmbeddedBroker.exists(data.directory)) {
            try (EmbeddedBroker broker = EmbeddedBroker.start(data.directory, 0)) {
                reset(new KafkaConnection(broker.bootstrapServers()), name, true);
            }
        } else {
            throw new UsageException("no embedded broker has run on " + data.directory
                    + "; give the service's --data-dir, or its --bootstrap-servers");
        }
    }

    private void reset(KafkaConnection connection, String name, boolean ownBroker)
            throws IOException, InterruptedException {
        SettingsTopic settings = new SettingsTopic(connection, name);
        Topics topics = topicOptions.topics(settings.current());
        try (Reset reset = new Reset(connection, settings, topics, internals(connection, topics))) {
            if (reset.isEmpty()) {
                console().note("There is nothing to reset: no service named " + name + " has run here.");
                return;
            }
            if (ownBroker) {
                reset.evictMembers();
            } else if (!reset.awaitStopped(Duration.ZERO)) {
                console().note("Waiting for the instances of " + name + " to be gone.");
                if (!reset.awaitStopped(STOP_PATIENCE)) {
                    throw new FailureException(name + " is still running; stop all its instances and workers first");
                }
            }
            confirm(reset, topics);
            reset.run();
        }
        LocalState.delete(data.directory, name);
        console().note("Reset " + name + ". Its next start recomputes from " + topics.interactions() + ".");
    }

    private void confirm(Reset reset, Topics topics) throws IOException {
        if (reset.inputHasLostRecords()) {
            console()
                    .warn(topics.interactions()
                            + " no longer holds its oldest events, or is compacted. The change log cannot be recomputed from it, and a reset deletes that log for good."
                            + " To save a copy first, run 'dengraph watch changes --until-end --name " + topics.name()
                            + (cluster.namedCluster(sources()) == null
                                    ? " > changes.jsonl' while the service runs"
                                    : " --bootstrap-servers " + cluster.namedCluster(sources()) + " > changes.jsonl'"));
        }
        if (yes) {
            return;
        }
        console().note("This deletes the offsets of " + topics.name() + " and these topics:");
        reset.topics().forEach(topic -> console().note("  " + topic));
        console().err().print("Delete them? [y/N] ");
        console().err().flush();
        String answer = new BufferedReader(new InputStreamReader(console().in(), UTF_8)).readLine();
        if (answer == null || !answer.strip().matches("(?i)y|yes")) {
            if (answer == null) {
                console().note("");
            }
            throw new UsageException("nothing was deleted; answer yes, or pass --yes");
        }
    }

    /** Their names depend on the service's name alone. */
    private Internals internals(KafkaConnection connection, Topics topics) {
        var intake = new RecordedSettings.Intake(EventFormat.defaults(), 0, Long.MAX_VALUE, 0);
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            return InternalTopics.of(
                    admin, new ServiceSettings(topics, Settings.defaults(), intake, 1, 1, 1, data.directory));
        }
    }
}
