package org.dengraph.app.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;

/** Looks topics up, and creates the missing ones. */
public final class TopicAdmin implements AutoCloseable {
    /** Twice the limit on an event, so that one past the limit gets in and is rejected with its reason. */
    public static final int MAX_INPUT_BYTES = 2 << 20;

    /** Room for the largest input with the headers of its rejection. */
    public static final int MAX_OUTPUT_BYTES = 4 << 20;

    private static final Map<String, String> FOREVER =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");
    private static final Duration CREATION_PATIENCE = Duration.ofSeconds(30);
    private static final Duration DELETION_PATIENCE = Duration.ofSeconds(3);

    private final Admin admin;
    private final Optional<Short> replicationFactor;

    /** The user's {@code kafka.topic.*} settings, without that prefix. */
    private final Map<String, String> usersSettings = new HashMap<>();

    public TopicAdmin(KafkaConnection connection) {
        String factor = connection
                .settings()
                .getOrDefault(KafkaConnection.REPLICATION_FACTOR, "-1")
                .strip();
        if (!factor.matches("-1|[1-9][0-9]{0,3}")) {
            throw new UsageException("kafka.replication.factor must be a whole number of at least 1; got " + factor);
        }
        replicationFactor = Optional.of(Short.valueOf(factor));
        connection.settings().forEach((key, value) -> {
            if (key.startsWith("topic.")) {
                usersSettings.put(key.substring("topic.".length()), value.strip());
            }
        });
        admin = connection.admin();
    }

    /** Creates the five public topics where they are missing, and returns the partitions of the input topic. */
    public static int createPublicTopics(KafkaConnection connection, Topics topics, int partitions) {
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            admin.createMissing(admin.publicTopics(topics, partitions));
            return admin.partitions(topics.interactions());
        }
    }

    /** The input is kept for good, because a reset recomputes from it. */
    public NewTopic inputTopic(Topics topics, int partitions) {
        return topic(
                topics.interactions(), partitions, List.of(FOREVER, Map.of("max.message.bytes", "" + MAX_INPUT_BYTES)));
    }

    List<NewTopic> publicTopics(Topics topics, int partitions) {
        Map<String, String> output = Map.of("max.message.bytes", "" + MAX_OUTPUT_BYTES);
        Map<String, String> month =
                Map.of("retention.ms", "" + Duration.ofDays(30).toMillis());
        return List.of(
                inputTopic(topics, partitions),
                topic(topics.changes(), partitions, List.of(output, FOREVER)),
                topic(topics.memberships(), partitions, List.of(Map.of("cleanup.policy", "compact"))),
                topic(topics.denseSubgraphs(), partitions, List.of(output, FOREVER)),
                topic(topics.rejected(), partitions, List.of(output, month)));
    }

    /** A topic with the cluster's replication factor. Later layers of settings win over earlier ones, and the user's
     * win over all, except for those that decide which records are kept. */
    public NewTopic topic(String name, int partitions, List<Map<String, String>> layers) {
        Map<String, String> settings = new HashMap<>();
        layers.forEach(settings::putAll);
        usersSettings.forEach((key, value) -> {
            if (!TopicSettings.isEssential(key) || !settings.containsKey("cleanup.policy")) {
                settings.put(key, value);
            }
        });
        return new NewTopic(name, Optional.of(partitions), replicationFactor).configs(settings);
    }

    /** The partitions of a topic, or 0 if it does not exist. */
    public int partitions(String topic) {
        return describe(topic).map(found -> found.partitions().size()).orElse(0);
    }

    /** The oldest offset of each partition. */
    public Map<TopicPartition, Long> startOffsets(String topic) {
        return offsets(topic, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The end of each partition, open transactions included. A missing topic has no partitions. */
    public Map<TopicPartition, Long> endOffsets(String topic) {
        return offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    public Map<TopicPartition, OffsetAndMetadata> committedOffsets(String group) {
        return KafkaErrors.await(
                admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
                "read the offsets of the consumer group " + group);
    }

    /** Whether a topic keeps only the last record of each key. A user who may not read its settings is told no. */
    public boolean isCompacted(String topic) {
        return settings(topic).getOrDefault("cleanup.policy", "").contains("compact");
    }

    /** The settings in force, or none if this user may not read them. */
    Map<String, String> settings(String topic) {
        Map<ConfigResource, Config> described = KafkaErrors.unlessForbidden(() -> KafkaErrors.await(
                admin.describeConfigs(List.of(new ConfigResource(ConfigResource.Type.TOPIC, topic)))
                        .all(),
                "check the settings of " + topic));
        Map<String, String> settings = new HashMap<>();
        if (described != null) {
            described
                    .values()
                    .forEach(config -> config.entries()
                            .forEach(entry -> settings.put(entry.name(), String.valueOf(entry.value()))));
        }
        return settings;
    }

    /** Gives a topic more partitions, unless another instance just has. */
    void grow(String topic, int partitions) {
        try {
            KafkaErrors.await(
                    admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)))
                            .all(),
                    "give the topic " + topic + " " + partitions + " partitions, as the input has");
        } catch (FailureException e) {
            if (!(e.getCause() instanceof InvalidPartitionsException)) {
                throw e;
            }
        }
        await(() -> partitions(topic) >= partitions, CREATION_PATIENCE);
    }

    /** Where a reader of committed records would stop. */
    public Map<TopicPartition, Long> stableEndOffsets(String topic) {
        return offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    private Map<TopicPartition, Long> offsets(String topic, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        for (int partition = partitions(topic) - 1; partition >= 0; partition--) {
            question.put(new TopicPartition(topic, partition), which);
        }
        Map<TopicPartition, Long> offsetOf = new HashMap<>();
        KafkaErrors.await(
                        admin.listOffsets(question, new ListOffsetsOptions(isolation))
                                .all(),
                        "look at the topic " + topic)
                .forEach((partition, found) -> offsetOf.put(partition, found.offset()));
        return offsetOf;
    }

    Optional<TopicDescription> describe(String topic) {
        try {
            return KafkaErrors.await(admin.describeTopics(List.of(topic)).allTopicNames(), "look up the topic " + topic)
                    .values()
                    .stream()
                    .findAny();
        } catch (FailureException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /**
     * Creates the topics that do not exist, and waits until they do. A user who may not is told what to ask for.
     *
     * @return those that someone else had created
     */
    public List<NewTopic> createMissing(Collection<NewTopic> topics) {
        List<NewTopic> missing = new ArrayList<>();
        List<NewTopic> existing = new ArrayList<>();
        for (NewTopic topic : topics) {
            (partitions(topic.name()) > 0 ? existing : missing)
                    .add(
                            topic.replicationFactor() > 0
                                    ? topic
                                    : topic(topic.name(), topic.numPartitions(), List.of(topic.configs())));
        }
        List<String> refused = new ArrayList<>();
        var resultOf = admin.createTopics(missing).values();
        for (NewTopic topic : missing) {
            try {
                TopicSettings.awaitCreation(admin, topic, requireNonNull(resultOf.get(topic.name())));
            } catch (FailureException e) {
                if (e.getCause() instanceof AuthorizationException) {
                    refused.add(specification(topic));
                } else if (TopicSettings.isRefusedSetting(e)) {
                    throw new FailureException(
                            e.getMessage() + "; have it created as " + specification(topic)
                                    + ", or change kafka.replication.factor or kafka.topic.* to suit the cluster",
                            e);
                } else if (e.getCause() instanceof TopicExistsException) {
                    existing.add(topic);
                } else {
                    throw e;
                }
            }
        }
        if (!refused.isEmpty()) {
            throw new FailureException(
                    "this user may not create topics; have these created: " + String.join("; ", refused));
        }
        for (NewTopic topic : missing) {
            if (!awaitBrokers(topic.name(), true, CREATION_PATIENCE)) {
                throw new FailureException(
                        "the topic " + topic.name() + " was created but has not appeared; try again");
            }
        }
        return existing;
    }

    /** It may never be seen gone: a consumer can make the broker create it again at once, empty. */
    void awaitDeleted(String topic) {
        awaitBrokers(topic, false, DELETION_PATIENCE);
    }

    /** The controller answers before the brokers know. */
    private boolean awaitBrokers(String topic, boolean exists, Duration patience) {
        return await(() -> (partitions(topic) > 0) == exists, patience);
    }

    private static boolean await(BooleanSupplier condition, Duration patience) {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadlineNanos) {
                return false;
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
        return true;
    }

    Admin client() {
        return admin;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private static String specification(NewTopic topic) {
        return new TreeMap<>(topic.configs())
                .entrySet().stream()
                        .map(setting -> ", " + setting)
                        .collect(Collectors.joining("", topic.name() + " (partitions=" + topic.numPartitions(), ")"));
    }
}
