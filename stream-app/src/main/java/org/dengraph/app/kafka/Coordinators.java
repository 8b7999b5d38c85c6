package org.dengraph.app.kafka;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.dengraph.app.FailureException;

/**
 * Finds a cluster that is too small for the topics behind groups and transactions, as one broker with Kafka's defaults
 * is. Clients of such a cluster wait for a coordinator without a word of why.
 */
final class Coordinators {
    private static final List<Map.Entry<String, String>> TOPIC_OF_SETTING = List.of(
            Map.entry("offsets.topic.replication.factor", "__consumer_offsets"),
            Map.entry("transaction.state.log.replication.factor", "__transaction_state"));

    private Coordinators() {}

    /** A user who may not read the brokers' settings passes. */
    static void requirePossible(TopicAdmin admin) {
        Collection<Node> brokers =
                KafkaErrors.await(admin.client().describeCluster().nodes(), "list the brokers");
        ConfigResource any = new ConfigResource(
                ConfigResource.Type.BROKER, brokers.iterator().next().idString());
        Map<ConfigResource, Config> described = KafkaErrors.unlessForbidden(() ->
                KafkaErrors.await(admin.client().describeConfigs(List.of(any)).all(), "read a broker's settings"));
        Config config = described == null ? null : described.get(any);
        for (Map.Entry<String, String> setting : TOPIC_OF_SETTING) {
            ConfigEntry factor = config == null ? null : config.get(setting.getKey());
            if (factor != null
                    && factor.value() != null
                    && Integer.parseInt(factor.value()) > brokers.size()
                    && Integer.valueOf(0)
                            .equals(KafkaErrors.unlessForbidden(() -> admin.partitions(setting.getValue())))) {
                throw new FailureException("the cluster cannot create " + setting.getValue() + ", because "
                        + setting.getKey() + " is " + factor.value() + " and the brokers that are up number "
                        + brokers.size() + "; lower that setting (and transaction.state.log.min.isr), or add brokers");
            }
        }
    }
}
