package org.dengraph.app.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dengraph.app.record.JsonObject;

/** The part of Confluent's REST API that the service uses, on loopback, behind basic authentication. */
public final class StandInRegistry implements AutoCloseable {
    public static final String LOGIN = "reader:s3cret";

    public volatile boolean isDown;

    private final Map<String, String> answerOf = new ConcurrentHashMap<>();
    private final HttpServer server;

    public StandInRegistry() throws IOException {
        this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
    }

    StandInRegistry(HttpServer server) {
        this.server = server;
        server.createContext("/", exchange -> {
            String answer = answerOf.get(exchange.getRequestURI().getRawPath());
            boolean isKnown = ("Basic " + Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8)))
                    .equals(exchange.getRequestHeaders().getFirst("Authorization"));
            boolean isRoute = exchange.getRequestURI().getPath().matches("/(schemas|subjects)/.*");
            exchange.sendResponseHeaders(isDown ? 503 : !isKnown ? 401 : answer == null ? 404 : 200, 0);
            exchange.getResponseBody()
                    .write((isDown || !isRoute ? "<html>" : answer == null ? "{\"error_code\":40403}" : answer)
                            .getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    /** Each reference is a subject that {@link #subject} has registered. A null type is Avro, as in the real answers. */
    public void schema(int id, String type, String text, String... references) {
        put("/schemas/ids/" + id, type, text, references);
    }

    public void subject(String name, String type, String text) {
        put("/subjects/" + URLEncoder.encode(name, UTF_8) + "/versions/1", type, text);
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public static byte[] framed(int id, byte[] payload) {
        return ByteBuffer.allocate(5 + payload.length)
                .put((byte) 0)
                .putInt(id)
                .put(payload)
                .array();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void put(String path, String type, String text, String... references) {
        JsonObject answer = new JsonObject()
                .with("schema", text)
                .with(
                        "references",
                        Stream.of(references)
                                .map(name -> Map.of("name", name, "subject", name, "version", 1))
                                .toList());
        answerOf.put(path, (type == null ? answer : answer.with("schemaType", type)).toString());
    }
}
