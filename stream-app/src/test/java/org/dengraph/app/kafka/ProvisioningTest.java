package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.dengraph.app.UsageException;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvisioningTest {
    private final KafkaConnection connection = SharedBroker.connection();
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final TopicAdmin admin = new TopicAdmin(connection);

    @AfterEach
    void close() {
        admin.close();
    }

    @Test
    void laterStartMayChangeHowEventsAreReadButNotWhatShapesState() {
        RecordedSettings first = start();
        Intake other = new Intake(new EventFormat("a", "b", "c", "d", "e", EpochUnit.parse("s")), 0, Long.MAX_VALUE, 1);

        assertThat(Provisioned.service(topics, Settings.defaults(), 1, other))
                .isEqualTo(new RecordedSettings(first.id(), first.shape(), other));
        Settings model = new Settings(new Epsilon(5), 4, Settings.ALL, 60_000, true);
        assertThatThrownBy(() -> Provisioned.service(topics, model, 2, other))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(
                        "--epsilon 1/3 (now 1/5)",
                        "--eta 3 (now 4)",
                        "--window 7d (now all)",
                        "--step 1s (now 1m)",
                        "--undirected=false (now true)",
                        "--partitions 1 (now 2)",
                        "dengraph reset");
    }

    @Test
    void ofInstancesThatStartAtOnceWithDifferentSettingsOneWins() {
        List<CompletableFuture<RecordedSettings>> starts = IntStream.range(2, 5)
                .mapToObj(eta -> CompletableFuture.supplyAsync(
                                () -> Provisioned.service(
                                        topics, Settings.defaults().withDensity("1/3", eta), 1, Provisioned.INTAKE),
                                task -> new Thread(task).start())
                        .exceptionally(refusal -> {
                            assertThat(refusal).hasMessageContaining("was built with --eta");
                            return null;
                        }))
                .toList();

        assertThat(starts.stream()
                        .map(CompletableFuture::join)
                        .filter(Objects::nonNull)
                        .toList())
                .containsExactly(new SettingsTopic(connection, topics.name()).current());
    }

    @Test
    void inputThatGainedPartitionsGoesOnAndAResetKeepsIt() throws Exception {
        RecordedSettings first = start();
        Records.write(topics.interactions(), "event");
        Records.write(topics.changes(), "change");
        commitAnOffset();
        admin.client()
                .createPartitions(Map.of(topics.interactions(), NewPartitions.increaseTo(2)))
                .all()
                .get();
        try (ClusterWatch watch = new ClusterWatch(connection, first.shape(), List.of())) {
            assertThat(watch.failure()).succeedsWithin(Duration.ofMinutes(1));
        }
        assertThat(start().id()).isEqualTo(first.id());
        assertThat(admin.partitions(Provisioned.stateTopic(topics))).isEqualTo(2);

        reset();

        RecordedSettings second = start();
        assertThat(second.id()).isNotEqualTo(first.id());
        assertThat(second.shape().inputPartitions()).isEqualTo(2);
        assertThat(Records.values(topics.interactions())).containsExactly("event");
        assertThat(Records.values(topics.changes())).isEmpty();
    }

    @Test
    void stateThatIsNotWholeIsRefused() throws Exception {
        start();
        delete(topics.interactions());
        assertRefused("deleted and created again");
        Records.write(Provisioned.stateTopic(topics), "state");
        assertRefused("has lost its offsets");
        delete(Provisioned.stateTopic(topics));
        assertRefused("held state and is gone");
        commitAnOffset();
        delete(topics.settings());
        assertRefused("holds no settings");
    }

    @Test
    void inputThatWasDeletedUnreadGetsAWarning() throws Exception {
        start();
        Records.write(topics.interactions(), "read", "lost", "lost", "unread");
        commitAnOffset();
        TopicPartition input = new TopicPartition(topics.interactions(), 0);
        admin.client()
                .deleteRecords(Map.of(input, RecordsToDelete.beforeOffset(3)))
                .all()
                .get();

        assertThatThrownBy(this::start).isInstanceOf(AssertionError.class).hasMessageContaining("up to 2 records");
    }

    @Test
    void loneBrokerWithKafkasDefaultsForTransactionsIsExplained(@TempDir Path directory) {
        String setting = "transaction.state.log.replication.factor";
        try (EmbeddedBroker lone = EmbeddedBroker.start(directory, 0, Map.of(setting, "3"));
                TopicAdmin its = new TopicAdmin(new KafkaConnection(lone.bootstrapServers()))) {
            assertThatThrownBy(() -> Coordinators.requirePossible(its)).hasMessageContaining(setting + " is 3");
        }
    }

    @Test
    void resetThatWasCutOffKeepsTheServiceFromStartingUntilItIsRunAgain() {
        start();
        new SettingsTopic(connection, topics.name()).markReset();
        assertRefused("has not finished");

        reset();

        assertThat(new SettingsTopic(connection, topics.name()).resetBegun()).isFalse();
    }

    @Test
    void changeLogThatABrokerCreatedIsKeptForeverButWhatAnOperatorSetStays() throws Exception {
        admin.createMissing(List.of(admin.topic(topics.changes(), 1, List.of(Map.of("retention.bytes", "77777")))));

        start();

        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, topics.changes());
        await().untilAsserted(() -> {
            var config =
                    admin.client().describeConfigs(List.of(topic)).all().get().get(topic);
            assertThat(config.get("max.message.bytes").value()).isEqualTo("" + TopicAdmin.MAX_OUTPUT_BYTES);
            assertThat(config.get("retention.bytes").value()).isEqualTo("77777");
        });
    }

    @Test
    void settingsOfVersionOneStayReadableAndALaterVersionIsRefused() {
        String versionOne = """
                {"version":1,"id":"0f","name":"n","interactionsTopic":"n.interactions",\
                "changesTopic":"n.community-changes","membershipsTopic":"n.memberships",\
                "denseSubgraphsTopic":"n.dense-subgraphs","rejectedTopic":"n.rejected","interactionsEachWay":3,\
                "eta":3,"windowMillis":604800000,"stepMillis":1000,"undirected":false,"partitions":4,\
                "inputPartitions":2,"inputTopicId":"t","sourceField":"source","targetField":"target",\
                "timeField":"time","countField":"count","graphField":"graph","timeUnit":"auto","graceMillis":2000,\
                "idleTimeoutMillis":2000,"maxFutureMillis":3600000}""";

        assertThat(RecordedSettings.parse(versionOne.getBytes(UTF_8)))
                .isEqualTo(new RecordedSettings(
                        "0f",
                        new RecordedSettings.Shape(Topics.named("n"), Settings.defaults(), 4, 2, "t"),
                        Provisioned.INTAKE));
        Records.write(topics.settings(), versionOne.replace("\"version\":1", "\"version\":3"));
        assertThatThrownBy(this::start).hasMessageContainingAll(topics.settings(), "format version 3");
    }

    private RecordedSettings start() {
        return Provisioned.service(topics, Settings.defaults(), 1, Provisioned.INTAKE);
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(this::start)
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(cause, "dengraph reset");
    }

    private void reset() {
        SettingsTopic settings = new SettingsTopic(connection, topics.name());
        try (Reset reset = new Reset(connection, settings, topics, Provisioned.internals(admin, topics, 1))) {
            reset.run();
        }
    }

    private void commitAnOffset() {
        try (var consumer = connection.consumer(Map.of("group.id", topics.name()))) {
            consumer.commitSync(Map.of(new TopicPartition(topics.interactions(), 0), new OffsetAndMetadata(1)));
        }
    }

    private void delete(String topic) throws Exception {
        admin.client().deleteTopics(List.of(topic)).all().get();
        admin.awaitDeleted(topic);
    }
}
