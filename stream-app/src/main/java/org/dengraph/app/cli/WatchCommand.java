package org.dengraph.app.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.SettingsTopic;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.service.StopSignal;
import org.dengraph.app.watch.RecordPrinter;
import org.dengraph.model.Names;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "Print the committed records of an output topic as they come.",
        footer = {
            "  dengraph watch",
            "  dengraph watch --actor acct-1101 --type absorb,merge",
            "  dengraph watch rejected --until-end"
        })
final class WatchCommand extends BaseCommand {
    private static final Duration TOPIC_RETRY = Duration.ofMillis(500);

    @Parameters(
            arity = "0..1",
            paramLabel = "TOPIC",
            description = "changes, memberships, dense-subgraphs or rejected (default: changes).")
    String output = "changes";

    @Option(names = "--from-beginning", description = "Start with the oldest record, not with the next one.")
    boolean fromBeginning;

    @Option(names = "--until-end", description = "Print what the topic holds now, from its beginning, and stop.")
    boolean untilEnd;

    @Option(
            names = "--actor",
            paramLabel = "NAME",
            description = "Only the changes in which this actor joins or leaves.")
    @Nullable
    String actor;

    @Option(
            names = "--community",
            paramLabel = "ID",
            description = "Only the changes of this community, or that draw on it.")
    @Nullable
    Long community;

    @Option(
            names = "--type",
            split = ",",
            paramLabel = "TYPE",
            description = "Only changes of these types, such as create,merge.")
    List<ChangeType> types = new ArrayList<>();

    @Option(
            names = "--min-size",
            paramLabel = "N",
            description = "Only changes after which the community has at least N members.")
    long minSize;

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    TopicOptions topicOptions = new TopicOptions();

    private record Kind(Function<Topics, String> topic, BiFunction<Format, Console, RecordPrinter> printer) {}

    @Override
    void run() {
        Kind kind = kind();
        Topics named = topicOptions.topics();
        KafkaConnection connection = cluster.connect(sources());
        StopSignal stop = stopSignal().listen();
        boolean waited = false;
        do {
            String topic = kind.topic().apply(recordedOr(named, connection));
            // All that a topic holds is new to someone who has waited for it.
            long backlog = fromBeginning || untilEnd || waited ? Long.MAX_VALUE : 0;
            try (TopicReader reader = new TopicReader(connection, topic, backlog)) {
                if (reader.topicExists()) {
                    print(reader, topic, kind.printer().apply(outputOptions.format(console()), console()));
                    return;
                }
            }
            String missing = "the topic " + topic + " does not exist on " + connection;
            if (untilEnd) {
                throw new FailureException(missing + "; check --name, or start the service");
            }
            if (!waited) {
                console().warn(missing + "; waiting for the service to create it");
            }
            waited = true;
        } while (!stop.await(TOPIC_RETRY));
    }

    private void print(TopicReader reader, String topic, RecordPrinter printer) {
        if (!untilEnd) {
            console().note("Watching " + topic + (fromBeginning ? "" : " for new records") + ". Ctrl-C stops.");
        }
        while (!stopSignal().isRequested() && !(untilEnd && reader.isAtEnd())) {
            printer.print(reader.poll());
        }
    }

    /** Someone who may read one output topic need not be allowed to read the settings. */
    private Topics recordedOr(Topics named, KafkaConnection connection) {
        return topicOptions.topics(
                KafkaErrors.unlessForbidden(() -> new SettingsTopic(connection, named.name()).current()));
    }

    private Kind kind() {
        ChangeFilter filter =
                new ChangeFilter(actor == null ? null : Names.normalize(actor), community, Set.copyOf(types), minSize);
        if (!filter.equals(ChangeFilter.ALL) && !output.endsWith("changes")) {
            throw new UsageException("--actor, --community, --type and --min-size are for 'watch changes'");
        }
        return switch (output) {
            case "changes", "community-changes" ->
                new Kind(Topics::changes, (format, console) -> RecordPrinter.changes(format, console, filter));
            case "memberships" -> new Kind(Topics::memberships, RecordPrinter::memberships);
            case "dense-subgraphs" -> new Kind(Topics::denseSubgraphs, RecordPrinter::denseSubgraphs);
            case "rejected" -> new Kind(Topics::rejected, RecordPrinter::rejected);
            default ->
                throw new UsageException(
                        "watch takes changes, memberships, dense-subgraphs or rejected; got '" + output + "'");
        };
    }
}
