package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.dengraph.app.FailureException;
import org.junit.jupiter.api.Test;

class WebServerTest {
    private static final String LOCAL = "Host: localhost";
    private static final String TOKEN = "s3cret:token";

    @Test
    void isAliveAtOnceButAnswers503UntilItIsReady() throws IOException {
        try (WebServer server = start(null)) {
            assertThat(ask(server, "GET /healthz", LOCAL)).startsWith("HTTP/1.1 200");
            assertThat(ask(server, "GET /readyz", LOCAL)).startsWith("HTTP/1.1 503");
            assertThat(ask(server, "GET /api/v1/graphs", LOCAL))
                    .startsWith("HTTP/1.1 503")
                    .containsIgnoringCase("Retry-After: 1")
                    .contains("restoring");
            server.readyWhen(() -> true);
            assertThat(ask(server, "HEAD /readyz", LOCAL))
                    .startsWith("HTTP/1.1 200")
                    .endsWith("\r\n\r\n");
            assertThat(ask(server, "GET /metrics", LOCAL)).contains("\ndengraph_ready 1");
        }
    }

    @Test
    void withoutATokenOnlyLoopbackNamesAreServed() throws IOException {
        try (WebServer server = start(null)) {
            for (String host : List.of("localhost:8080", "LOCALHOST", "127.0.0.1:1", "[::1]:8080", "a.localhost")) {
                assertThat(ask(server, "GET /", "Host: " + host)).as(host).startsWith("HTTP/1.1 200");
            }
            for (String host : List.of("example.com", "localhost.example.com", "127.0.0.1.example.com", "")) {
                assertThat(ask(server, "GET /", "Host: " + host)).as(host).startsWith("HTTP/1.1 403");
            }
        }
    }

    @Test
    void aTokenGuardsAllButTheHealthChecks() throws IOException {
        String basic = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));
        try (WebServer server = start(TOKEN)) {
            assertThat(ask(server, "GET /healthz", "Host: dengraph")).startsWith("HTTP/1.1 200");
            for (String path : List.of("/", "/metrics", "/assets/app.js", "/api/v1/openapi.json")) {
                for (String wrong : List.of("", "Bearer", "Bearer s3cret", "Bearer " + TOKEN + "x", "Basic !")) {
                    assertThat(ask(server, "GET " + path, LOCAL, "Authorization: " + wrong))
                            .startsWith("HTTP/1.1 401")
                            .doesNotContain("s3cret");
                }
                for (String right : List.of("Bearer " + TOKEN, "Basic " + basic)) {
                    assertThat(ask(server, "GET " + path, "Host: dengraph", "Authorization: " + right))
                            .startsWith("HTTP/1.1 200");
                }
            }
        }
    }

    @Test
    void anotherAddressNeedsATokenWhichIsNeverPrinted() {
        assertThatThrownBy(() -> new HttpSettings("0.0.0.0", 0, null)).hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new HttpSettings("0.0.0.0", 0, "s3cret word"))
                .hasMessageContaining("--http-token")
                .hasMessageNotContaining("s3cret");
        assertThat(new HttpSettings("0.0.0.0", 0, TOKEN).toString()).doesNotContain(TOKEN);
    }

    @Test
    void servesOnlyReadsAndOnlyThePagesOwnFiles() throws IOException {
        try (WebServer server = start(null)) {
            assertThat(ask(server, "POST /api/v1/graphs", LOCAL)).startsWith("HTTP/1.1 405");
            assertThat(ask(server, "GET /assets/../log4j2.component.properties", LOCAL))
                    .startsWith("HTTP/1.1 404");
            assertThat(ask(server, "GET /assets/d3.min.js", LOCAL)).startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void unfinishedRequestsHoldUpNobodyElse() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try (WebServer server = start(null)) {
            for (int i = 0; i < 100; i++) {
                stalled.add(connect(server));
                stalled.get(i).getOutputStream().write("GET / HT".getBytes(UTF_8));
            }
            assertThat(ask(server, "GET /healthz", LOCAL)).startsWith("HTTP/1.1 200");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void takenPortIsNamed() {
        try (WebServer server = start(null)) {
            int port = URI.create(server.url()).getPort();
            assertThatThrownBy(() -> WebServer.start(new HttpSettings("127.0.0.1", port, null)))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining(":" + port)
                    .hasMessageContaining("--http-port");
        }
    }

    private static WebServer start(String token) {
        return WebServer.start(new HttpSettings("127.0.0.1", 0, token));
    }

    private static Socket connect(WebServer server) throws IOException {
        Socket socket = new Socket("127.0.0.1", URI.create(server.url()).getPort());
        socket.setSoTimeout(8000);
        return socket;
    }

    /** The JDK's client would not send these Host headers. */
    private static String ask(WebServer server, String request, String... headers) throws IOException {
        try (Socket socket = connect(server)) {
            String head = request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
