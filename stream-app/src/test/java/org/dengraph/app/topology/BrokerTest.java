package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.dengraph.app.topology.Event.START_MILLIS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.Provisioning;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.topology.runtime.FencedProducer;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.TaskProgress;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The topology on a real broker, with 4 partitions. */
class BrokerTest {
    private static final int PARTITIONS = 4;

    private final KafkaConnection connection = SharedBroker.connection();
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final KafkaProducer<byte[], byte[]> producer = connection.producer(Map.of());

    @TempDir
    private Path directory;

    private StreamService service;
    private Output output;

    @AfterEach
    void stop() {
        producer.close();
        if (service != null) {
            output.close();
            service.close();
            assertThat(service.failure()).isNotDone();
        }
    }

    @Test
    void enronFilledOnePartitionAfterAnotherGivesTheExpectedLog() throws IOException {
        List<String> rows = Files.readAllLines(PublicData.file("data/events/enron.csv"));
        List<String> expected = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        Settings model = Settings.defaults().withWindow(Duration.ofDays(28), Duration.ofDays(1));
        List<Event> events = rows.stream()
                .skip(1)
                .map(row -> row.split(","))
                .map(cell -> new Event("default", cell[0], cell[1], 1000 * Long.parseLong(cell[2]), 1))
                .toList();
        start(model, Long.MAX_VALUE);

        for (int partition = 0; partition < PARTITIONS; partition++) {
            for (int i = partition; i < events.size(); i += PARTITIONS) {
                send(partition, events.get(i).json());
            }
            send(
                    partition,
                    Event.watermark(model.stepEnd(events.get(events.size() - 1).timeMillis())));
            producer.flush();
        }

        output.verify(Map.of("default", expected));
    }

    @Test
    void partitionsThatEndInMarkersOrAbortedRecordsGoIdleButAnOpenTransactionHoldsItsStep()
            throws InterruptedException {
        Settings model = new Settings(new Epsilon(1), 2, Settings.ALL, 3_600_000, false);
        List<Event> events =
                List.of(new Event("g", "a", "b", START_MILLIS, 1), new Event("g", "b", "c", START_MILLIS, 1));
        start(model, 500);
        try (var transactional = connection.producer(Map.of("transactional.id", topics.name() + "-producer"))) {
            transactional.initTransactions();
            transactional.beginTransaction();
            transactional.send(record(1, new Event("g", "a", "aborted", START_MILLIS, 1).json()));
            transactional.flush();
            transactional.abortTransaction();
            transactional.beginTransaction();
            transactional.send(record(2, events.get(0).json()));
            transactional.flush();
            send(0, events.get(1).json());
            send(0, Event.watermark(model.stepEnd(START_MILLIS)));

            await().atMost(Output.PATIENCE).until(() -> service.stats().events() == 1);
            Thread.sleep(2500);
            assertThat(output.catchUp()).isZero();
            transactional.commitTransaction();
        }
        output.verify(Event.replay(events, model, model.stepEnd(START_MILLIS)));
    }

    @Test
    void lateAndOversizedRecordsComeBackWholeOnTheRejectedTopic() {
        start(new Settings(new Epsilon(1), 2, 10_000, 1000, false), Long.MAX_VALUE);
        send(0, new Event("g", "a", "b", START_MILLIS, 1).json());
        for (int partition = 0; partition < PARTITIONS; partition++) {
            send(partition, Event.watermark(START_MILLIS + 60_000));
        }
        output.awaitMoreThan(1, Output.PATIENCE);

        List<String> bad = new ArrayList<>(List.of("x".repeat(TopicAdmin.MAX_INPUT_BYTES - 200)));
        for (int i = 0; i < 500; i++) {
            bad.add(new String(new Event("g", "a", "late" + i, START_MILLIS, 1).json(), UTF_8));
        }
        bad.forEach(value -> send(value.length() % PARTITIONS, value.getBytes(UTF_8)));

        List<ConsumerRecord<byte[], byte[]>> rejected = new ArrayList<>();
        try (TopicReader reader = new TopicReader(connection, topics.rejected(), Long.MAX_VALUE)) {
            await().atMost(Output.PATIENCE).pollInSameThread().until(() -> {
                reader.poll().forEach(rejected::add);
                return rejected.size() >= bad.size();
            });
        }
        assertThat(rejected).map(record -> new String(record.value(), UTF_8)).containsExactlyInAnyOrderElementsOf(bad);
        assertThat(rejected).map(record -> new String(record.key(), UTF_8)).containsOnly("key");
    }

    @Test
    void instanceThatHasLostItsPlaceInTheGroupCannotCommitEvenWithoutOffsets() {
        TopicAdmin.createPublicTopics(connection, topics, 1);
        Map<String, Object> config =
                Map.of("bootstrap.servers", connection.bootstrapServers(), "transactional.id", topics.name());
        try (var member = connection.consumer(Map.of("group.id", topics.name()));
                var zombie = new FencedProducer(config, new TopicPartition(topics.rejected(), 0), 0)) {
            member.subscribe(List.of(topics.interactions()));
            await().atMost(Output.PATIENCE)
                    .pollInSameThread()
                    .until(() -> member.poll(Duration.ofMillis(50)).isEmpty()
                            && !member.assignment().isEmpty());
            var formerPlace = member.groupMetadata();
            member.unsubscribe();

            zombie.initTransactions();
            zombie.beginTransaction();
            zombie.send(new ProducerRecord<>(topics.changes(), new byte[1]));
            assertThatThrownBy(() -> zombie.sendOffsetsToTransaction(Map.of(), formerPlace))
                    .isInstanceOf(CommitFailedException.class);
        }
    }

    /**
     * Kafka Streams does not document these, and the service rests on them: it takes its consumer and producer from our
     * supplier, commits the position after a whole {@link Bundle} and not the bundle's own offset, and sends offsets with
     * every transaction, which is where {@link FencedProducer} adds its token and {@link TaskProgress} travels.
     */
    @Test
    void streamsCommitsPastABundleThroughOurProducerWithTheTasksProgress() {
        TopicAdmin.createPublicTopics(connection, topics, PARTITIONS);
        for (int i = 0; i < 10; i++) {
            send(0, new Event("g", "a", "b", START_MILLIS, 1).json());
        }
        producer.flush();
        start(Settings.defaults(), Long.MAX_VALUE);
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            await().atMost(Output.PATIENCE).untilAsserted(() -> {
                var committed = admin.committedOffsets(topics.name());
                assertThat(committed.get(new TopicPartition(topics.interactions(), 0)))
                        .isNotNull()
                        .returns(10L, OffsetAndMetadata::offset)
                        .returns(new TaskProgress(0, 0), TaskProgress::of);
                assertThat(committed).containsKey(new TopicPartition(topics.settings(), 0));
            });
        }
        assertThat(service.stats().events()).isEqualTo(10);
    }

    private void start(Settings model, long idleMillis) {
        Intake intake = new Intake(EventFormat.defaults(), 2000, idleMillis, 3_600_000);
        ServiceSettings settings = new ServiceSettings(topics, model, intake, PARTITIONS, PARTITIONS, 1, directory);
        try (Provisioning provisioning = new Provisioning(connection, topics, warning -> {})) {
            provisioning.prepare(model, PARTITIONS, intake, (admin, inputs) -> InternalTopics.of(admin, settings));
        }
        output = new Output(connection, topics);
        service = new StreamService(connection, settings);
        service.start();
        await().atMost(Output.PATIENCE).until(service::isReady);
    }

    private void send(int partition, byte[] value) {
        producer.send(record(partition, value));
    }

    private ProducerRecord<byte[], byte[]> record(int partition, byte[] value) {
        return new ProducerRecord<>(topics.interactions(), partition, "key".getBytes(UTF_8), value);
    }
}
