package org.dengraph.app.kafka;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.dengraph.app.FailureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets a topic's settings past a cluster. Rented ones refuse some, and a topic then does without those that results do
 * not rest on. It also mends topics that someone else created: a consumer that came first makes a broker create them with
 * its defaults, under which the change log would be gone in a week. What an operator has set on a topic stays.
 */
final class TopicSettings {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSettings.class);

    private TopicSettings() {}

    /** Whether a setting decides which records a topic keeps. */
    static boolean isEssential(String key) {
        return key.equals("cleanup.policy") || key.startsWith("retention.");
    }

    static boolean isRefusedSetting(FailureException e) {
        return e.getCause() instanceof PolicyViolationException
                || e.getCause() instanceof InvalidConfigurationException
                || e.getCause() instanceof InvalidRequestException;
    }

    /** Waits for a topic to be created. If its settings are refused, it is created with those that the cluster takes. */
    static void awaitCreation(Admin admin, NewTopic topic, Future<?> creation) {
        String purpose = "create the topic " + topic.name();
        try {
            KafkaErrors.await(creation, purpose);
        } catch (FailureException refusal) {
            if (!isRefusedSetting(refusal) || refusal.getCause() instanceof AuthorizationException) {
                throw refusal;
            }
            Map<String, String> accepted = new TreeMap<>(topic.configs());
            accepted.keySet().removeIf(key -> !isEssential(key));
            new TreeMap<>(topic.configs()).forEach((key, value) -> {
                if (accepted.putIfAbsent(key, value) == null && !wouldAccept(admin, with(topic, accepted))) {
                    accepted.remove(key);
                }
            });
            KafkaErrors.await(admin.createTopics(List.of(with(topic, accepted))).all(), purpose);
            Set<String> dropped = new TreeSet<>(topic.configs().keySet());
            dropped.removeAll(accepted.keySet());
            LOG.info(
                    "Created {} without {}, because the cluster said: {}",
                    topic.name(),
                    dropped,
                    requireNonNull(refusal.getCause()).getMessage());
        }
    }

    static void complete(Admin admin, List<NewTopic> topics, Consumer<String> warnings) {
        var configOf = admin.describeConfigs(
                        topics.stream().map(TopicSettings::resource).toList())
                .values();
        for (NewTopic topic : topics) {
            try {
                Config actual = KafkaErrors.await(
                        requireNonNull(configOf.get(resource(topic))), "check the settings of " + topic.name());
                new TreeMap<>(topic.configs()).forEach((key, value) -> {
                    if (!isSettled(actual.get(key), value)) {
                        set(admin, topic, key, value);
                    }
                });
            } catch (FailureException e) {
                warnings.accept(String.valueOf(e.getMessage()));
            }
        }
    }

    private static void set(Admin admin, NewTopic topic, String key, String value) {
        try {
            KafkaErrors.await(
                    admin.incrementalAlterConfigs(Map.of(
                                    resource(topic),
                                    List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                            .all(),
                    "set " + key + "=" + value + " on " + topic.name());
        } catch (FailureException e) {
            if (isEssential(key) || !isRefusedSetting(e) || e.getCause() instanceof AuthorizationException) {
                throw e;
            }
        }
    }

    private static boolean wouldAccept(Admin admin, NewTopic topic) {
        try {
            KafkaErrors.await(
                    admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true))
                            .all(),
                    "create the topic " + topic.name());
            return true;
        } catch (FailureException e) {
            if (isRefusedSetting(e)) {
                return false;
            }
            throw e;
        }
    }

    private static NewTopic with(NewTopic topic, Map<String, String> settings) {
        return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.of(topic.replicationFactor()))
                .configs(Map.copyOf(settings));
    }

    private static boolean isSettled(ConfigEntry actual, String wanted) {
        return actual == null
                || actual.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG
                || wanted.equals(actual.value());
    }

    private static ConfigResource resource(NewTopic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    }
}
