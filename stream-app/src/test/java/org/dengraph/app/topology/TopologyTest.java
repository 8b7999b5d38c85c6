package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.RejectedHeaders;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real topology on RocksDB: a window of 10 s, steps of 1 s, a grace of 2 s, epsilon 1/2 and eta 2. */
class TopologyTest implements InputLog {
    private static final Instant NOW = Instant.parse("2031-01-01T00:00:00Z");
    private static final Topics TOPICS = Topics.named("t");
    private static final int REJECTED_BYTES = 10_000;

    private final List<String> sent = new ArrayList<>();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path directory) {
        Settings model = new Settings(new Epsilon(2), 2, 10_000, 1000, false);
        Intake intake = new Intake(EventFormat.defaults(), 2000, Long.MAX_VALUE, 3_600_000);
        ServiceSettings settings = new ServiceSettings(TOPICS, model, intake, 1, 1, 1, directory);
        Properties properties = StreamsSettings.of(new KafkaConnection("127.0.0.1:1"), settings);
        ServiceTopology topology =
                new ServiceTopology(settings, PieceLimits.standard(REJECTED_BYTES), this, new ServiceStats());
        driver = new TopologyTestDriver(topology.build(), properties, NOW);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void stepClosesWhenTheHighestTimeLessTheGraceReachesItsEnd() {
        send("{\"watermark\":0}");
        converse("ann", "bob", 0.5);
        converse("cy", "cy", 2.999);
        assertThat(read(TOPICS.changes()).isEmpty()).isTrue();

        converse("cy", "cy", 3);
        TestRecord<String, String> change = read(TOPICS.changes()).readRecord();
        assertThat(change.key()).isEqualTo("default");
        assertThat(change.value())
                .isEqualTo(
                        "{\"graph\":\"default\",\"seq\":1,\"time\":\"1970-01-01T00:00:01Z\",\"type\":\"CREATE\","
                                + "\"community\":1,\"from\":[],\"joined\":[\"ann\",\"bob\"],\"left\":[],\"size\":2,\"last\":true}");
        assertThat(change.getRecordTime()).isAfter(NOW);
    }

    @Test
    void sixtyYearsOfEmptyStepsCostNothingAndNoiseGetsATombstone() {
        converse("ann", "bob", 0);
        send("{\"watermark\":\"2030-01-01T00:00:00Z\"}");
        assertThat(read(TOPICS.changes()).readValuesToList().get(1)).contains("REMOVE", "1970-01-01T00:00:11Z");
        assertThat(read(TOPICS.memberships()).readKeyValuesToList())
                .hasSize(4)
                .endsWith(KeyValue.pair("default/ann", null), KeyValue.pair("default/bob", null));
    }

    @Test
    void lateEventCountsFromTheFirstOpenStepUntilItsOwnTimeLeaves() {
        send("{\"watermark\":20}");
        converse("ann", "bob", 11);
        send("{\"watermark\":30}");
        List<String> changes = read(TOPICS.changes()).readValuesToList();
        assertThat(changes.get(0)).contains("CREATE", "00:00:21Z");
        assertThat(changes.get(1)).contains("REMOVE", "00:00:22Z");
        assertThat(read(TOPICS.rejected()).isEmpty()).isTrue();
    }

    @Test
    void eventOutsideTheWindowIsRejectedWithItsBytesAndItsPlace() {
        send("{\"watermark\":20}");
        send("{\"source\":\"ann\", \"target\":[\"bob\",\"cy\"], \"time\":10.999, \"note\":1}");
        TestRecord<String, String> rejected = read(TOPICS.rejected()).readRecord();
        assertThat(rejected.value()).isEqualTo(sent.get(1));
        assertThat(rejected.key()).isEqualTo("key");
        assertThat(header(rejected, RejectedHeaders.REASON)).isEqualTo("late");
        assertThat(header(rejected, RejectedHeaders.CAUSE)).contains("1970-01-01T00:00:11Z");
        assertThat(header(rejected, RejectedHeaders.TOPIC)).isEqualTo("t.interactions");
        assertThat(header(rejected, RejectedHeaders.OFFSET)).isEqualTo("1");
        assertThat(read(TOPICS.rejected()).isEmpty()).isTrue();
    }

    @Test
    void futureAndBadRecordsAreRejectedAndLeaveTheClockAlone() {
        send("{\"watermark\":\"2031-01-01T01:01:00Z\"}");
        send("{\"source\":\"a\",\"target\":\"b\",\"time\":\"2999-01-01T00:00:00Z\"}");
        send("not json");
        send(null);
        converse("ann", "bob", 0);
        send("{\"watermark\":1}");
        assertThat(read(TOPICS.rejected()).readRecordsToList())
                .extracting(record -> header(record, RejectedHeaders.REASON))
                .containsExactly("future", "future", "malformed");
        assertThat(read(TOPICS.changes()).readValuesToList()).hasSize(1);
    }

    @Test
    void recordTooLargeForTheRejectedTopicIsCutShortAndSaysSo() {
        send("x".repeat(2 * REJECTED_BYTES));
        TestRecord<String, String> rejected = read(TOPICS.rejected()).readRecord();
        assertThat(rejected.value().length()).isBetween(1000, REJECTED_BYTES);
        assertThat(header(rejected, RejectedHeaders.CAUSE)).contains("lacks");
    }

    @Test
    void eventWithoutATimeTakesTheRecordsAndGraphsKeepApart() {
        send("{\"source\":\"a\",\"target\":\"b\",\"count\":2,\"graph\":\"one\"}");
        send("{\"source\":\"b\",\"target\":\"a\",\"count\":2,\"graph\":\"two\"}");
        send("{\"source\":\"a\",\"target\":\"b\",\"count\":2,\"graph\":\"two\"}");
        send("{\"watermark\":\"2031-01-01T00:00:01Z\"}");
        assertThat(read(TOPICS.changes()).readValuesToList())
                .singleElement()
                .asString()
                .contains("\"two\"", "2031-01-01T00:00:01Z");
    }

    @Test
    void graphThatComesBackGoesOnWithItsIdsAndSeq() {
        converse("ann", "bob", 0);
        converse("ann", "bob", 100);
        send("{\"watermark\":101}");
        assertThat(read(TOPICS.changes()).readValuesToList().get(2)).contains("\"seq\":3", "\"community\":2");
    }

    @Override
    public FullyRead fullyRead(int partition, long offset) {
        return null;
    }

    @Override
    public Original original(int partition, long offset) {
        return new Original("key".getBytes(UTF_8), sent.get((int) offset).getBytes(UTF_8));
    }

    private void converse(String actor, String other, double seconds) {
        String event = "{\"source\":\"%s\",\"target\":\"%s\",\"count\":2,\"time\":" + seconds + "}";
        send(event.formatted(actor, other));
        send(event.formatted(other, actor));
    }

    private void send(String value) {
        byte[] bundle = Simulation.bundle(
                "key".getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8), NOW.toEpochMilli(), sent.size());
        sent.add(value);
        driver.createInputTopic(TOPICS.interactions(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(bundle);
        // On a slow machine a stage needs several slices.
        for (int slices = 0; slices < 12; slices++) {
            driver.advanceWallClockTime(Duration.ofMillis(50));
        }
    }

    private TestOutputTopic<String, String> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer());
    }

    private static String header(TestRecord<String, String> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
