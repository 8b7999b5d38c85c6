package org.dengraph.app.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.dengraph.app.cli.Cli;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.Fuzz;
import org.dengraph.app.event.RecordFilter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicDecoderTest {
    private static final EventFormat CALLS = new EventFormat("from", "to", "at", "count", "graph", null);
    private static final Decoded CALL = new Decoded.Event("default", "ann", List.of("7", "300"), 989_227_800_000L, 1);
    private static final String AVRO =
            "{'type':'record','name':'Call','fields':[{'name':'from','type':['null','string']},{'name':'to','type':{'type':'array','items':'long'}},{'name':'at','type':{'type':'long','logicalType':'timestamp-millis'}}]}";

    /** As @kafkajs/confluent-schema-registry 3.9.0 wrote one call in each format. It leaves the message indexes out. */
    private static final List<String> FROM_KAFKAJS = List.of(
            "00000000010206616e6e040ed8040080d792a9ca39",
            "00000000020a03616e6e100710ac0218c0abc994e51c",
            "00000000037b2266726f6d223a22616e6e222c22746f223a5b372c3330305d2c226174223a3938393232373830303030307d");

    private StandInRegistry registry;
    private SchemaCache schemas;

    @BeforeEach
    void start() throws IOException {
        registry = new StandInRegistry();
        schemas = new SchemaCache(
                RegistrySettings.of(registry.url().replace("//", "//" + StandInRegistry.LOGIN + "@"), Map.of()));
        registry.schema(1, null, AVRO.replace('\'', '"'));
        registry.schema(
                2,
                "PROTOBUF",
                "syntax = \"proto3\"; package p; message Call { string from = 1; repeated int64 to = 2; int64 at = 3; }");
        registry.schema(3, "JSON", "{\"type\":\"object\"}");
    }

    @AfterEach
    void stop() {
        schemas.close();
        registry.close();
    }

    @Test
    void bytesOfAnIndependentClientAreReadAndPlainJsonBesideThem() {
        FROM_KAFKAJS.forEach(hex -> assertThat(decode(CALLS, hex)).isEqualTo(CALL));
        assertThat(decode(CALLS, null, "{\"watermark\":1}".getBytes(UTF_8))).isEqualTo(new Decoded.Watermark(1000));
    }

    @Test
    void protobufFollowsIndexesReferencesMapsOneOfsAndWellKnownTypes() {
        registry.subject(
                "a/who.proto",
                "PROTOBUF",
                "syntax = \"proto3\"; package a; message Who { int32 id = 1; } enum Op { CREATE = 0; DELETE = 1; }");
        registry.schema(4, "PROTOBUF", """
                syntax = "proto3"; package a.b;
                import "a/who.proto"; import "google/protobuf/timestamp.proto";
                message Other {} enum Unused { X = 0; }
                message Outer { message Call {
                  Who from = 1; oneof where { sint32 to = 2; string nobody = 6; } google.protobuf.Timestamp at = 3;
                  map<string, string> tags = 4; Op op = 5; } }""", "a/who.proto");
        EventFormat format = new EventFormat(
                "from.id",
                "to",
                "at",
                "count",
                "tags.t",
                null,
                List.of(),
                List.of(RecordFilter.parse("op=CREATE")),
                false);
        String call = "0000000004" + "040200" + "0a00" + "1003" + "1a020805" + "22060a0174120167" + "7801";
        assertThat(decode(format, call)).isEqualTo(new Decoded.Event("g", "0", List.of("-2"), 5000, 1));
        assertThat(decode(format, call + "2801")).isEqualTo(Decoded.Skipped.FILTERED);
    }

    @Test
    void avroFollowsReferencesAndLogicalTypesAndKeysAndHeadersAreRead() {
        registry.subject(
                "who",
                null,
                "{\"type\":\"record\",\"name\":\"n.Who\",\"fields\":[{\"name\":\"id\",\"type\":\"int\"}]}");
        registry.schema(
                5,
                null,
                "{'type':'record','name':'K','fields':[{'name':'who','type':'n.Who'},{'name':'at','type':{'type':'long','logicalType':'timestamp-micros'}}]}"
                        .replace('\'', '"'),
                "who");
        EventFormat format = new EventFormat("@key.who.id", "@header.to", "@key.at", "count", "graph", null);
        assertThat(decode(format, HexFormat.of().parseHex("00000000050ea01f"), "{}".getBytes(UTF_8)))
                .isEqualTo(new Decoded.Event("default", "7", List.of("bob"), 2, 1));
        assertThat(decode(
                        new EventFormat("@key", "@header.to", "time", "count", "graph", null),
                        "ann".getBytes(UTF_8),
                        "{\"time\":1}".getBytes(UTF_8)))
                .isEqualTo(new Decoded.Event("default", "ann", List.of("bob"), 1000, 1));
    }

    @Test
    void unknownIdsBrokenBytesAndBombsAreRejectedWithTheCause() {
        registry.schema(
                6,
                null,
                "{'type':'record','name':'R','fields':[{'name':'nulls','type':{'type':'array','items':'null'}},{'name':'next','type':['null','R']}]}"
                        .replace('\'', '"'));
        registry.schema(7, "PROTOBUF", "message R { optional R next = 1; }");
        registry.schema(8, null, "no schema");
        StringBuilder deep = new StringBuilder();
        for (int depth = 0; depth < 80; depth++) {
            deep.insert(
                    0,
                    "0a"
                            + HexFormat.of().formatHex(new byte[] {
                                (byte) (deep.length() / 2 | 0x80), (byte) (deep.length() / 256)
                            }));
        }
        Map.of(
                        "0000000063",
                        "does not know the schema id 99",
                        "000000000102feffffff07",
                        "do not fit",
                        "0000000006feffffff07",
                        "limit of 500,000",
                        "0000000006" + "0002".repeat(100),
                        "limit of 64",
                        "000000000700" + deep,
                        "limit of 64",
                        "0000000008",
                        "cannot be used")
                .forEach((hex, cause) -> assertThat(((Decoded.Rejection) decode(CALLS, hex)).sentence())
                        .contains(cause));
        Random random = new Random(1);
        for (int i = 0; i < Fuzz.rounds(20_000); i++) {
            byte[] valid = HexFormat.of().parseHex(FROM_KAFKAJS.get(i % 3).substring(10));
            assertThat(decode(CALLS, null, StandInRegistry.framed(1 + i % 3, Fuzz.damage(valid, random))))
                    .isNotNull();
        }
    }

    @Test
    void wrongLoginOrAddressMakesRecordsWaitAndShowsNoSecret() {
        for (String url : List.of(
                registry.url().replace("//", "//reader:wrong@"),
                registry.url().replace("//", "//" + StandInRegistry.LOGIN + "@") + "/elsewhere")) {
            try (SchemaCache waiting = new SchemaCache(RegistrySettings.of(url, Map.of()))) {
                await().until(() -> !waiting.prepare(1) && waiting.trouble() != null);
                assertThat(waiting.trouble()).containsPattern("401|404").doesNotContain("wrong", "s3cret");
            }
        }
    }

    @Test
    void tlsTakesKafkasSettings(@TempDir Path directory) throws Exception {
        String store = directory.resolve("registry.p12").toString();
        Process keytool = new ProcessBuilder(Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        List.of(
                                "-genkeypair -keyalg EC -dname CN=registry -ext san=ip:127.0.0.1 -storepass secret -keystore"
                                        .split(" ")),
                        store))
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(new File(store), "secret".toCharArray()), "secret".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        try (StandInRegistry secured = new StandInRegistry(server);
                SchemaCache trusting = new SchemaCache(RegistrySettings.of(
                        secured.url().replace("http", "https"),
                        Map.of(
                                "basic.auth.user.info",
                                StandInRegistry.LOGIN,
                                "ssl.truststore.location",
                                store,
                                "ssl.truststore.password",
                                "secret",
                                "ssl.truststore.type",
                                "PKCS12")))) {
            await().until(() -> trusting.prepare(1));
        }
    }

    private Decoded decode(EventFormat format, String hex) {
        return decode(format, null, HexFormat.of().parseHex(hex));
    }

    private Decoded decode(EventFormat format, byte[] key, byte[] value) {
        TopicDecoder decoder = new TopicDecoder(format, schemas);
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("t", 0, 0, key, value);
        record.headers().add("to", "bob".getBytes(UTF_8));
        if (!decoder.prepare(record)) {
            await().until(() -> decoder.prepare(record));
        }
        return decoder.decode(InputRecord.of(record));
    }
}
