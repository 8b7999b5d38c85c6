package org.dengraph.app.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.dengraph.app.FailureException;
import org.dengraph.app.metrics.Metrics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens from the start of the process, so that a taken port is found early and health checks get an answer. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MAX_CONNECTIONS = 512;

    static {
        // The JDK's server has no other way to take settings. A connection holds at most one thread.
        Map.of(
                        "sun.net.httpserver.nodelay", "true",
                        "sun.net.httpserver.maxReqTime", "10",
                        "sun.net.httpserver.maxReqHeaderSize", "65536",
                        "jdk.httpserver.maxConnections", "" + MAX_CONNECTIONS)
                .forEach(System.getProperties()::putIfAbsent);
    }

    private final HttpServer server;
    private final Routes routes;
    private final ExecutorService threads = Executors.newCachedThreadPool(WebServer::daemon);
    private final Watchdog watchdog = new Watchdog(Duration.ofSeconds(20));

    private WebServer(HttpServer server, Guard guard) {
        this.server = server;
        routes = new Routes(guard);
    }

    public static WebServer start(HttpSettings settings) {
        try {
            WebServer web = new WebServer(
                    HttpServer.create(settings.socketAddress(), MAX_CONNECTIONS), new Guard(settings.token()));
            web.server.setExecutor(web.threads);
            web.server.createContext("/", web::handle);
            web.server.start();
            return web;
        } catch (IOException e) {
            throw new FailureException(
                    "cannot listen for HTTP on " + settings + " (" + e.getMessage()
                            + "); choose another --http-port or --http-host",
                    e);
        }
    }

    /** Makes {@code /readyz} follow a service. */
    public void readyWhen(BooleanSupplier isReady) {
        routes.ready = isReady;
    }

    /** Makes {@code /healthz} follow a service. */
    public void aliveWhen(BooleanSupplier isAlive) {
        routes.alive = isAlive;
    }

    /** Takes the API and the metrics of parts that are about to stop out of service. */
    public void withdraw() {
        routes.ready = () -> false;
        routes.api = null;
        Metrics old = routes.metrics;
        routes.metrics = new Metrics(routes::isReady);
        old.close();
    }

    /** What {@code /metrics} shows. */
    public Metrics metrics() {
        return routes.metrics;
    }

    /** Adds the API and its service's metrics. */
    public void serve(ServiceApi api) {
        api.addTo(routes.metrics);
        routes.api = api;
    }

    /** The page's address as seen from this machine, without a slash at the end. */
    public String url() {
        InetAddress address = server.getAddress().getAddress();
        String host = address.isAnyLocalAddress() ? HttpSettings.DEFAULT_ADDRESS : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        watchdog.close();
        routes.metrics.close();
    }

    private void handle(HttpExchange request) throws IOException {
        Exchange exchange = new Exchange(request, watchdog);
        try {
            routes.serve(exchange);
        } catch (Refusal refusal) {
            refuse(exchange, refusal);
        } catch (RuntimeException e) {
            if (!threads.isShutdown()) {
                LOG.error("A request failed", e);
                refuse(exchange, new Refusal(500, "the request failed; the service's log has the cause"));
            }
        }
        exchange.finish();
    }

    private static void refuse(Exchange exchange, Refusal refusal) throws IOException {
        if (!exchange.isAnswered()) {
            if (refusal.status() == 503) {
                exchange.addHeader("Retry-After", "1");
            }
            exchange.sendJson(refusal.status(), refusal.body());
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "http");
        thread.setDaemon(true);
        return thread;
    }
}
