package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.schema.StandInRegistry;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Enron in the shapes that companies' topics have. Each must give the log of the flat file. */
class ExistingTopicsTest {
    private static final String FIELDS =
            "{'name':'sender','type':['null','string']},{'name':'recipient','type':'string'},{'name':'sent','type':{'type':'long','logicalType':'timestamp-millis'}}";
    private static final List<String> AVRO = Stream.of(FIELDS, "{'name':'added','type':'boolean'}," + FIELDS)
            .map(fields -> ("{'type':'record','name':'Mail','fields':[" + fields + "]}").replace('\'', '"'))
            .toList();
    private static final List<org.apache.avro.Schema> PARSED = AVRO.stream()
            .map(text -> new org.apache.avro.Schema.Parser().parse(text))
            .toList();

    private final Topics topics = Topics.named(SharedBroker.newName());
    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", topics.name());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            debezium    | --source-field after.sender --target-field after.recipient --time-field after.sent --where op=c,r
            cloudevents | --source-field /data/from --target-field @header.ce_subject
            avro        | --source-field sender --target-field recipient --time-field sent
            protobuf    | --source-field sender --target-field recipient --time-field sent
            """)
    void enronGivesItsLogAlsoAcrossAnOutageOfTheRegistry(String shape, String flags, @TempDir Path directory)
            throws Exception {
        List<String> expected = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        List<String[]> rows = Files.readAllLines(PublicData.file("data/events/enron.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
        try (StandInRegistry registry = new StandInRegistry();
                var producer = SharedBroker.connection().producer(Map.of())) {
            List<String> reading = Cli.words(
                    List.of(flags.split(" ")),
                    "--schema-registry",
                    registry.url(),
                    "--schema-registry-setting",
                    "basic.auth.user.info=" + StandInRegistry.LOGIN);
            for (int version = 0; version < 2; version++) {
                registry.schema(1 + version, null, AVRO.get(version));
                registry.schema(
                        3 + version,
                        "PROTOBUF",
                        "syntax = \"proto3\"; message Mail { string sender = 1; string recipient = 2; int64 sent = 3; }");
            }
            TopicAdmin.createPublicTopics(SharedBroker.connection(), topics, 1);
            for (int i = 0; i < rows.size() / 2; i++) {
                send(producer, shape, rows.get(i), 0);
            }
            producer.flush();
            Cli.Result inspected = service.run("", "inspect", reading);
            assertThat(inspected.out()).contains("\"outcome\":\"event\"");
            assertThat(inspected.err()).contains("0 rejected", "in time order");
            if (shape.equals("debezium")) {
                assertThat(service.run("", "inspect").err()).contains(flags);
            }
            try (Cli.Running serve = service.serve(
                    directory, reading, "--window=28d", "--step=1d", "--partitions=1", "--snapshot-every=never")) {
                service.output("changes", 1);
                registry.isDown = true;
                for (int i = rows.size() / 2; i < rows.size() - 1; i++) {
                    send(producer, shape, rows.get(i), 1);
                }
                producer.flush();
                if (shape.equals("avro") || shape.equals("protobuf")) {
                    await().atMost(Service.PATIENCE).until(() -> serve.err().contains("Records wait"));
                    assertThat(Service.get(serve.err(), "/api/v1/status").body())
                            .contains("\"caughtUp\":false", "cannot get schema");
                }
                registry.isDown = false;
                service.run(
                        "source,target,time\n" + String.join(",", rows.get(rows.size() - 1)), "send", "-", "--wait");
                assertThat(Records.values(topics.changes())).isEqualTo(expected);
                assertThat(Records.read(topics.rejected())).isEmpty();
                assertThat(serve.err()).doesNotContain("s3cret");
            }
        }
    }

    private void send(KafkaProducer<byte[], byte[]> producer, String shape, String[] row, int version)
            throws IOException {
        long millis = 1000 * Long.parseLong(row[2]);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        switch (shape) {
            case "debezium" -> {
                String change = "{\"sender\":%s,\"recipient\":%s,\"sent\":%d000}".formatted(row[0], row[1], millis);
                bytes.writeBytes(("{\"before\":null,\"after\":" + change
                                + ",\"source\":{\"db\":\"mail\",\"ts_ms\":1700000000000},\"op\":\""
                                + (version == 0 ? "r" : "c") + "\",\"ts_ms\":1700000000000}")
                        .getBytes(UTF_8));
                if (millis % 97_000 == 0) {
                    producer.send(new ProducerRecord<>(
                            topics.interactions(),
                            ("{\"before\":" + change + ",\"after\":null,\"op\":\"d\"}").getBytes(UTF_8)));
                    producer.send(new ProducerRecord<>(topics.interactions(), null));
                }
            }
            case "cloudevents" ->
                bytes.writeBytes(
                        "{\"specversion\":\"1.0\",\"source\":\"/mail\",\"time\":\"%s\",\"data\":{\"from\":\"%s\"}}"
                                .formatted(Instant.ofEpochMilli(millis), row[0])
                                .getBytes(UTF_8));
            case "avro" -> {
                GenericData.Record mail = new GenericData.Record(PARSED.get(version));
                Map.<String, Object>of("sender", row[0], "recipient", row[1], "sent", millis)
                        .forEach(mail::put);
                if (version == 1) {
                    mail.put("added", true);
                }
                bytes.writeBytes(StandInRegistry.framed(1 + version, new byte[0]));
                new GenericDatumWriter<>(mail.getSchema())
                        .write(mail, EncoderFactory.get().directBinaryEncoder(bytes, null));
            }
            default -> {
                bytes.writeBytes(StandInRegistry.framed(3 + version, new byte[1]));
                CodedOutputStream out = CodedOutputStream.newInstance(bytes, 64);
                out.writeString(1, row[0]);
                out.writeString(2, row[1]);
                out.writeInt64(3, millis);
                out.flush();
            }
        }
        producer.send(new ProducerRecord<byte[], byte[]>(
                topics.interactions(),
                0,
                null,
                null,
                bytes.toByteArray(),
                List.of(new RecordHeader("ce_subject", row[1].getBytes(UTF_8)))));
    }
}
