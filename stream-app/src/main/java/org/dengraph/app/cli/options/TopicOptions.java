package org.dengraph.app.cli.options;

import static java.util.Objects.requireNonNullElse;

import org.dengraph.app.UsageException;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a service and its topics. */
public final class TopicOptions {
    public static final String DEFAULT_NAME = "dengraph";

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The service's application id and its topics' prefix (default: dengraph).")
    String name = DEFAULT_NAME;

    @Option(names = "--interactions-topic", paramLabel = "TOPIC", description = "In place of NAME.interactions.")
    @Nullable
    String interactions;

    @Option(names = "--changes-topic", paramLabel = "TOPIC", description = "In place of NAME.community-changes.")
    @Nullable
    String changes;

    @Option(names = "--memberships-topic", paramLabel = "TOPIC", description = "In place of NAME.memberships.")
    @Nullable
    String memberships;

    @Option(names = "--dense-subgraphs-topic", paramLabel = "TOPIC", description = "In place of NAME.dense-subgraphs.")
    @Nullable
    String denseSubgraphs;

    @Option(names = "--rejected-topic", paramLabel = "TOPIC", description = "In place of NAME.rejected.")
    @Nullable
    String rejected;

    /** The topics that the flags alone name. */
    public Topics topics() {
        return topics(null);
    }

    /** A topic that no flag names is the one that the service has recorded, if it has. */
    public Topics topics(@Nullable RecordedSettings service) {
        return UsageException.validated(() -> {
            Topics usual =
                    service == null ? Topics.named(name) : service.shape().topics();
            return new Topics(
                    name,
                    requireNonNullElse(interactions, usual.interactions()),
                    requireNonNullElse(changes, usual.changes()),
                    requireNonNullElse(memberships, usual.memberships()),
                    requireNonNullElse(denseSubgraphs, usual.denseSubgraphs()),
                    requireNonNullElse(rejected, usual.rejected()));
        });
    }
}
