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
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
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

    private static final Duration METADATA_PATIENCE = Duration.ofSeconds(30);

    private final Admin admin;
    private final Optional<Short> replicationFactor;

    public TopicAdmin(KafkaConnection connection) {
        String factor = connection
                .settings()
                .getOrDefault(KafkaConnection.REPLICATION_FACTOR, "-1")
                .strip();
        if (!factor.matches("-1|[1-9][0-9]{0,3}")) {
            throw new UsageException("kafka.replication.factor must be a whole number of at least 1; got " + factor);
        }
        replicationFactor = Optional.of(Short.valueOf(factor));
        admin = connection.admin();
    }

    /** Creates the five public topics where they are missing, and returns the partitions of the input topic. */
    public static int createPublicTopics(KafkaConnection connection, Topics topics, int partitions) {
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            admin.createMissing(admin.publicTopics(topics, partitions));
            return admin.partitions(topics.interactions());
        }
    }

    /** How the public topics are made. The input is kept for good, because a reset recomputes from it. */
    List<NewTopic> publicTopics(Topics topics, int partitions) {
        Map<String, String> output = Map.of("cleanup.policy", "delete", "max.message.bytes", "" + MAX_OUTPUT_BYTES);
        Map<String, String> month =
                Map.of("retention.ms", "" + Duration.ofDays(30).toMillis());
        Map<String, String> forever = Map.of("retention.ms", "-1", "retention.bytes", "-1");
        return List.of(
                topic(
                        topics.interactions(),
                        partitions,
                        List.of(output, forever, Map.of("max.message.bytes", "" + MAX_INPUT_BYTES))),
                topic(topics.changes(), partitions, List.of(output, forever)),
                topic(topics.memberships(), partitions, List.of(Map.of("cleanup.policy", "compact"))),
                topic(topics.denseSubgraphs(), partitions, List.of(output, forever)),
                topic(topics.rejected(), partitions, List.of(output, month)));
    }

    /** A topic with the cluster's replication factor. Later layers of settings win over earlier ones. */
    public NewTopic topic(String name, int partitions, List<Map<String, String>> layers) {
        Map<String, String> settings = new HashMap<>();
        layers.forEach(settings::putAll);
        return new NewTopic(name, Optional.of(partitions), replicationFactor).configs(settings);
    }

    /** The partitions of a topic, or 0 if it does not exist. */
    public int partitions(String topic) {
        try {
            return KafkaErrors.await(admin.describeTopics(List.of(topic)).allTopicNames(), "look up the topic " + topic)
                    .values()
                    .stream()
                    .mapToInt(description -> description.partitions().size())
                    .sum();
        } catch (FailureException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return 0;
            }
            throw e;
        }
    }

    /** Creates the topics that do not exist, and waits until they do. A user who may not is told what to ask for. */
    public void createMissing(Collection<NewTopic> topics) {
        List<NewTopic> missing = new ArrayList<>(topics);
        missing.removeIf(topic -> partitions(topic.name()) > 0);
        List<String> refused = new ArrayList<>();
        var resultOf = admin.createTopics(missing).values();
        for (NewTopic topic : missing) {
            try {
                KafkaErrors.await(requireNonNull(resultOf.get(topic.name())), "create the topic " + topic.name());
            } catch (FailureException e) {
                if (e.getCause() instanceof AuthorizationException
                        || e.getCause() instanceof PolicyViolationException) {
                    refused.add(describe(topic));
                } else if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        if (!refused.isEmpty()) {
            throw new FailureException(
                    "this user may not create topics; have these created: " + String.join("; ", refused));
        }
        missing.forEach(topic -> await(topic.name(), true));
    }

    /** The controller answers before the brokers know. */
    void await(String topic, boolean exists) {
        long deadlineNanos = System.nanoTime() + METADATA_PATIENCE.toNanos();
        while ((partitions(topic) > 0) != exists) {
            if (System.nanoTime() > deadlineNanos) {
                throw new FailureException("the topic " + topic + (exists ? " has not appeared" : " is still there")
                        + " after " + METADATA_PATIENCE.toSeconds() + " seconds; try again");
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    Admin client() {
        return admin;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private static String describe(NewTopic topic) {
        return new TreeMap<>(topic.configs())
                .entrySet().stream()
                        .map(setting -> ", " + setting)
                        .collect(Collectors.joining("", topic.name() + " (partitions=" + topic.numPartitions(), ")"));
    }
}
