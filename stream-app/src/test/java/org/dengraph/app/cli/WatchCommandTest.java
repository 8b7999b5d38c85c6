package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.junit.jupiter.api.Test;

class WatchCommandTest {
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final List<String> watch =
            List.of("watch", "--name", topics.name(), "--bootstrap-servers", SharedBroker.bootstrapServers());

    @Test
    void printsCommittedRecordsOnlyAndWarnsOfForeignOnes() {
        TopicAdmin.createPublicTopics(SharedBroker.connection(), topics, 1);
        try (var producer = SharedBroker.connection().producer(Map.of("transactional.id", topics.name()))) {
            producer.initTransactions();
            producer.beginTransaction();
            KafkaErrors.await(
                    producer.send(
                            new ProducerRecord<>(topics.changes(), change(1).getBytes(UTF_8))),
                    "send");
            producer.abortTransaction();
        }
        Records.write(topics.changes(), "foreign", change(2));

        try (Cli.Running all = new Cli().start(watch, "--from-beginning")) {
            await().atMost(Service.PATIENCE).until(() -> !all.out().isEmpty());
            assertThat(all.stop().lines()).containsExactly(change(2));
            assertThat(all.err()).contains("warning: skipped offset");
        }
        try (Cli.Running fresh = new Cli().start(watch)) {
            await().atMost(Service.PATIENCE).until(() -> fresh.err().contains("Watching"));
            Records.write(topics.changes(), change(3));
            await().atMost(Service.PATIENCE).until(() -> !fresh.out().isEmpty());
            assertThat(fresh.stop().lines()).containsExactly(change(3));
        }
    }

    @Test
    void waitsForAMissingTopicWithoutCreatingItAndThenMissesNothing() {
        try (Cli.Running waiting = new Cli().start(watch)) {
            await().atMost(Service.PATIENCE).until(() -> waiting.err().contains("waiting"));
            assertThat(new Cli().run(watch, "--until-end").err()).contains(topics.changes() + " does not exist");

            Records.write(topics.changes(), change(1));

            await().atMost(Service.PATIENCE).until(() -> !waiting.out().isEmpty());
            assertThat(waiting.stop().lines()).containsExactly(change(1));
        }
    }

    private static String change(int seq) {
        return "{\"graph\":\"default\",\"seq\":" + seq + ",\"time\":\"2001-05-07T00:00:00Z\",\"type\":\"CREATE\","
                + "\"community\":1,\"from\":[],\"joined\":[\"a\",\"b\"],\"left\":[],\"size\":2,\"last\":true}";
    }
}
