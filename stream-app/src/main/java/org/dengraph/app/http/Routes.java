package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.dengraph.app.metrics.Metrics;
import org.dengraph.app.page.Page;
import org.dengraph.app.view.query.ForgottenException;
import org.dengraph.app.view.query.NotFoundException;
import org.dengraph.app.view.store.RestoringException;
import org.jspecify.annotations.Nullable;

/** What answers which path. */
final class Routes {
    private static final String API = "/api/v1/";
    private static final String ASSETS = "/" + Page.ASSETS;

    volatile Metrics metrics = new Metrics(this::isReady);
    volatile BooleanSupplier alive = () -> true;
    volatile BooleanSupplier ready = () -> false;
    volatile @Nullable ServiceApi api;

    private final Guard guard;

    Routes(Guard guard) {
        this.guard = guard;
    }

    void serve(Exchange exchange) throws IOException {
        String path = exchange.rawPath();
        guard.checkHost(exchange);
        if (!path.equals("/healthz") && !path.equals("/readyz")) {
            guard.checkToken(exchange);
        }
        if (!exchange.method().equals("GET") && !exchange.method().equals("HEAD")) {
            exchange.addHeader("Allow", "GET, HEAD");
            throw new Refusal(405, "the API is read-only; events go to the interactions topic");
        }
        try {
            route(exchange, path);
        } catch (NotFoundException e) {
            throw new Refusal(404, String.valueOf(e.getMessage()));
        } catch (ForgottenException e) {
            throw new Refusal(410, String.valueOf(e.getMessage()));
        } catch (RestoringException e) {
            throw Refusal.unavailable(String.valueOf(e.getMessage()));
        }
    }

    private void route(Exchange exchange, String path) throws IOException {
        switch (path) {
            case "/healthz" -> {
                if (!alive.getAsBoolean()) {
                    throw Refusal.unavailable("a part of this instance has failed; its log has the cause");
                }
                exchange.sendJson(200, Map.of("status", "alive"));
            }
            case "/metrics/lean" ->
                exchange.send(200, Metrics.CONTENT_TYPE, metrics.scrapeLean().getBytes(UTF_8));
            case "/readyz" -> {
                if (!isReady()) {
                    throw new RestoringException();
                }
                exchange.sendJson(200, Map.of("status", "ready"));
            }
            case "/metrics" ->
                exchange.send(200, Metrics.CONTENT_TYPE, metrics.scrape().getBytes(UTF_8));
            case "/" -> {
                exchange.addHeader("X-Frame-Options", "SAMEORIGIN");
                exchange.send(200, "text/html; charset=utf-8", Page.served());
            }
            case API + "openapi.json" -> exchange.send(200, Exchange.JSON, Page.resource("/openapi.json"));
            default -> {
                String asset = path.startsWith(ASSETS) ? path.substring(ASSETS.length()) : "";
                if (Page.isAsset(asset)) {
                    exchange.send(200, Page.contentType(asset), Page.asset(asset));
                } else if (path.startsWith(API)) {
                    int end = path.length() - (path.endsWith("/") ? 1 : 0);
                    api().serve(
                                    exchange,
                                    List.of(path.substring(API.length(), Math.max(API.length(), end))
                                            .split("/", -1)));
                } else {
                    throw Refusal.noSuchPath();
                }
            }
        }
    }

    private ServiceApi api() {
        ServiceApi current = api;
        if (current != null) {
            return current;
        }
        if (isReady()) {
            throw new Refusal(404, "this instance only analyzes snapshots; ask one that runs the service");
        }
        throw new RestoringException();
    }

    boolean isReady() {
        return ready.getAsBoolean();
    }
}
