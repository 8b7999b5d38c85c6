package org.dengraph.app.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.RecordedSettings.Shape;
import org.dengraph.model.Settings;

/**
 * Makes a cluster ready for an instance to start: creates the topics and records the settings at the first start, and
 * at later ones refuses whatever would make the state in Kafka give wrong results.
 */
public final class Provisioning implements AutoCloseable {
    private static final String RESET = "'dengraph reset' to recompute from the input topic";

    private final KafkaConnection connection;
    private final Topics topics;
    private final Consumer<String> warnings;
    private final SettingsTopic settings;
    private final TopicAdmin admin;
    private List<NewTopic> stateTopics = List.of();

    public Provisioning(KafkaConnection connection, Topics topics, Consumer<String> warnings) {
        this.connection = connection;
        this.topics = topics;
        this.warnings = warnings;
        settings = new SettingsTopic(connection, topics.name());
        admin = new TopicAdmin(connection);
    }

    /** The partitions that the service already has, or else {@code atFirstStart}. */
    public int partitionsOr(int atFirstStart) {
        RecordedSettings recorded = settings.current();
        return recorded == null ? atFirstStart : recorded.shape().partitions();
    }

    /**
     * Returns the settings as they are now recorded, which are the ones given.
     *
     * @param internalsOf what the service needs for so many partitions of the input topic
     */
    public RecordedSettings prepare(
            Settings model, int partitions, Intake intake, BiFunction<TopicAdmin, Integer, Internals> internalsOf) {
        RecordedSettings recorded = settings.current();
        if (settings.resetBegun()) {
            throw new UsageException("a reset of " + topics.name() + " has not finished; run 'dengraph reset' again");
        }
        if (recorded == null) {
            Coordinators.requirePossible(admin);
        } else {
            requireSameFlags(recorded.shape(), new Shape(topics, model, partitions, 0, ""));
        }
        Internals internals = internalsOf.apply(
                admin,
                recorded == null
                        ? createInput(partitions)
                        : Math.max(recorded.shape().inputPartitions(), admin.partitions(topics.interactions())));
        if (recorded != null) {
            requireWholeState(internals);
        }
        TopicDescription input = createTopics(partitions, internals);
        Shape shape = new Shape(
                topics,
                model,
                partitions,
                input.partitions().size(),
                input.topicId().toString());
        if (recorded == null) {
            requireNoEarlierState();
            recorded = settings.propose(new RecordedSettings(UUID.randomUUID().toString(), shape, intake));
            requireSameFlags(recorded.shape(), shape);
        }
        requireSameInput(recorded.shape(), input);
        warnOfLostInput();
        if (admin.isCompacted(topics.interactions())) {
            warnings.accept(
                    topics.interactions()
                            + " is compacted, so it keeps only the last event of each key. What it drops before the service has read it is missing from the results, and a reset cannot recompute them");
        }
        StateTopicCheck.requireSafe(admin, internals.stateTopics());
        stateTopics = internals.stateTopics();
        for (NewTopic topic : internals.topics()) {
            int found = admin.partitions(topic.name());
            if (shape.inputPartitions() > recorded.shape().inputPartitions() && found < topic.numPartitions()) {
                admin.grow(topic.name(), topic.numPartitions());
                found = admin.partitions(topic.name());
            }
            if (found != topic.numPartitions()) {
                throw new UsageException("the internal topic " + topic.name() + " has " + found
                        + " partitions and needs " + topic.numPartitions() + "; run " + RESET);
            }
        }
        return recorded.intake().equals(intake) && recorded.shape().equals(shape)
                ? recorded
                : settings.propose(new RecordedSettings(recorded.id(), shape, intake));
    }

    /** The topics that held state at the last {@link #prepare}. */
    public List<NewTopic> stateTopics() {
        return stateTopics;
    }

    @Override
    public void close() {
        admin.close();
    }

    /** First of all, because a producer can make the broker create it at any moment, with other partitions. */
    private int createInput(int partitions) {
        try {
            admin.createMissing(List.of(admin.inputTopic(topics, partitions)));
            return admin.partitions(topics.interactions());
        } catch (FailureException e) {
            // The next attempt fails too, and names all that is missing.
            return partitions;
        }
    }

    private TopicDescription createTopics(int partitions, Internals internals) {
        List<NewTopic> all = new ArrayList<>(admin.publicTopics(topics, partitions));
        all.add(settings.definition(admin));
        all.addAll(internals.topics());
        List<NewTopic> existing = admin.createMissing(all);
        // The input topic may be shared with others, so its settings are not ours to change.
        existing.removeIf(topic -> topic.name().equals(topics.interactions()));
        TopicSettings.complete(admin.client(), existing, warnings);
        return admin.describe(topics.interactions()).orElseThrow();
    }

    private void requireSameFlags(Shape recorded, Shape now) {
        List<String> differences = recorded.flagsThatDifferFrom(now);
        if (!differences.isEmpty()) {
            throw new UsageException(
                    "the state of " + topics.name() + " was built with " + String.join(", ", differences)
                            + "; start with those settings, choose another --name, or run " + RESET);
        }
    }

    static void requireSameInput(Shape recorded, TopicDescription input) {
        if (!input.topicId().toString().equals(recorded.inputTopicId())) {
            throw new UsageException("the input topic " + input.name()
                    + " has been deleted and created again since the state was built; run " + RESET);
        }
    }

    private void requireWholeState(Internals internals) {
        for (NewTopic topic : internals.stateTopics()) {
            if (admin.partitions(topic.name()) == 0) {
                throw new UsageException("the topic " + topic.name() + " held state and is gone; run " + RESET);
            }
        }
        // Asked again afterwards, because another instance may have made its first commit in between.
        if (!hasOffsets() && hasCommittedState(internals) && !hasOffsets()) {
            throw new UsageException("the consumer group " + topics.name() + " has lost its offsets, as happens after"
                    + " the broker's offsets.retention.minutes at rest, so events would count twice; run " + RESET);
        }
    }

    /** Looks at the settings again last: an instance that has offsets by now has recorded them before. */
    private void requireNoEarlierState() {
        if (hasOffsets() && new SettingsTopic(connection, topics.name()).current() == null) {
            throw new UsageException("the consumer group " + topics.name() + " has offsets, but " + topics.settings()
                    + " holds no settings; choose another --name, or run " + RESET);
        }
    }

    /** A consumer skips to the oldest record in silence. No refusal, because a reset would not bring them back. */
    private void warnOfLostInput() {
        // In this order, because other instances may be reading on.
        Map<TopicPartition, Long> startOf = admin.startOffsets(topics.interactions());
        long lost = 0;
        for (var committed : offsets().entrySet()) {
            if (committed.getValue() != null) {
                lost += Math.max(
                        0,
                        startOf.getOrDefault(committed.getKey(), 0L)
                                - committed.getValue().offset());
            }
        }
        if (lost > 0) {
            warnings.accept(topics.interactions() + " has deleted up to " + lost
                    + " records that the service had not read; results lack them while they are in the window");
        }
    }

    private boolean hasOffsets() {
        return !offsets().isEmpty();
    }

    private Map<TopicPartition, OffsetAndMetadata> offsets() {
        return admin.committedOffsets(topics.name());
    }

    private boolean hasCommittedState(Internals internals) {
        for (NewTopic topic : internals.stateTopics()) {
            try (TopicReader reader = new TopicReader(connection, topic.name(), Long.MAX_VALUE)) {
                while (!reader.isAtEnd()) {
                    if (!reader.poll().isEmpty()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
