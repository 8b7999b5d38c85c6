package org.dengraph.app.kafka;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.dengraph.app.FailureException;

/**
 * Mends topics that someone else created. A consumer that came first makes a broker create them with its defaults,
 * under which the change log would be gone in a week. What an operator has set on a topic stays.
 */
final class TopicSettings {
    private TopicSettings() {}

    static void complete(Admin admin, List<NewTopic> topics, Consumer<String> warnings) {
        var configOf = admin.describeConfigs(
                        topics.stream().map(TopicSettings::resource).toList())
                .values();
        for (NewTopic topic : topics) {
            try {
                Config actual = KafkaErrors.await(
                        requireNonNull(configOf.get(resource(topic))), "check the settings of " + topic.name());
                Map<String, String> lacking = new TreeMap<>(topic.configs());
                lacking.entrySet().removeIf(wanted -> isSettled(actual.get(wanted.getKey()), wanted.getValue()));
                if (!lacking.isEmpty()) {
                    List<AlterConfigOp> changes = new ArrayList<>();
                    lacking.forEach((key, value) ->
                            changes.add(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET)));
                    KafkaErrors.await(
                            admin.incrementalAlterConfigs(Map.of(resource(topic), changes))
                                    .all(),
                            "set " + lacking + " on " + topic.name());
                }
            } catch (FailureException e) {
                warnings.accept(String.valueOf(e.getMessage()));
            }
        }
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
