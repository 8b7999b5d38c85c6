package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
final class Exchange {
    static final String JSON = "application/json";

    private static final int PIECE_BYTES = 64 * 1024;

    private final HttpExchange exchange;
    private final Watchdog watchdog;

    Exchange(HttpExchange exchange, Watchdog watchdog) {
        this.exchange = exchange;
        this.watchdog = watchdog;
        addHeader("Cache-Control", "no-store");
        addHeader("X-Content-Type-Options", "nosniff");
    }

    String method() {
        return exchange.getRequestMethod();
    }

    /** Still percent-encoded, so that a slash in a name can be told from one between segments. */
    String rawPath() {
        return String.valueOf(exchange.getRequestURI().getRawPath());
    }

    @Nullable
    String rawQuery() {
        return exchange.getRequestURI().getRawQuery();
    }

    @Nullable
    String header(String name) {
        return exchange.getRequestHeaders().getFirst(name);
    }

    void addHeader(String name, String value) {
        exchange.getResponseHeaders().add(name, value);
    }

    boolean isAnswered() {
        return exchange.getResponseCode() > 0;
    }

    void sendJson(int status, Object value) throws IOException {
        send(
                status,
                JSON,
                JsonText.append(new StringBuilder(), value)
                        .append('\n')
                        .toString()
                        .getBytes(UTF_8));
    }

    void send(int status, String contentType, byte[] body) throws IOException {
        if (begin(status, contentType, body.length)) {
            write(body);
        }
    }

    /** Sends the headers, and tells whether a body is wanted. A length of 0 stands for one that is not known. */
    boolean begin(int status, String contentType, long length) throws IOException {
        boolean wantsBody = !method().equals("HEAD");
        addHeader("Content-Type", contentType);
        watchdog.watch(() -> exchange.sendResponseHeaders(status, wantsBody ? length : -1));
        return wantsBody;
    }

    void write(byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; done += PIECE_BYTES) {
            int start = done;
            watchdog.watch(() -> {
                exchange.getResponseBody().write(bytes, start, Math.min(PIECE_BYTES, bytes.length - start));
                exchange.getResponseBody().flush();
            });
        }
    }

    void finish() throws IOException {
        watchdog.watch(exchange::close);
    }
}
