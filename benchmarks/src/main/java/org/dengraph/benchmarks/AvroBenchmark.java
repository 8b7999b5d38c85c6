package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.record.JsonObject;
import org.jspecify.annotations.Nullable;

/** The throughput on the same 4M events as flat JSON and as Avro, with a stand-in for the registry on loopback. */
public final class AvroBenchmark {
    private static final long EVENTS = 4_000_000;
    private static final Schema SCHEMA = org.apache.avro.SchemaBuilder.record("Interaction")
            .fields()
            .requiredString("graph")
            .requiredString("source")
            .requiredString("target")
            .requiredLong("time")
            .endRecord();

    private AvroBenchmark() {}

    public static void main(String[] args) throws Exception {
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/schemas/ids/1", exchange -> {
            byte[] answer = new JsonObject()
                    .with("schema", SCHEMA.toString())
                    .toString()
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(200, answer.length);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        registry.start();
        try {
            double json = rate(null, List.of());
            double avro = rate(
                    AvroBenchmark::encode,
                    List.of(
                            "--schema-registry",
                            "http://" + Ports.LOOPBACK + ":"
                                    + registry.getAddress().getPort()));
            System.out.printf("Avro has %.0f%% of flat JSON's throughput%n", 100 * avro / json);
        } finally {
            registry.stop(0);
        }
    }

    private static double rate(Testbed.@Nullable Encoding encoding, List<String> flags) throws Exception {
        try (Testbed testbed = new Testbed();
                ThroughputRun run = new ThroughputRun(testbed, EVENTS)) {
            testbed.encoding = encoding;
            run.fill();
            run.warmBroker(flags);
            return run.serviceRate(flags);
        }
    }

    private static byte[] encode(String graph, String source, String target, long timeMillis) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(new byte[] {0, 0, 0, 0, 1});
        BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
        try {
            for (String text : List.of(graph, source, target)) {
                out.writeString(text);
            }
            out.writeLong(timeMillis);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
