package org.dengraph.app.http;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.metrics.InputProgress;
import org.dengraph.app.metrics.Metrics;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.SettingsJson;
import org.dengraph.app.topology.CatchUpCheck;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.view.View;
import org.jspecify.annotations.Nullable;

/** The paths under {@code /api/v1} of an instance that runs the service, with the view that they read. */
public final class ServiceApi implements AutoCloseable {
    private static final String GENERATION_HEADER = "Dengraph-Generation";

    private final String bootstrapServers;
    private final ServiceSettings settings;
    private final StreamService service;
    private final boolean isGenerated;
    private final View view;
    private final GraphApi graphs;
    private final String generation;
    private final CaughtUpSignal caughtUp;

    /** Starts following the topics, which must exist. {@code isGenerated} makes the page say that the events are. */
    public ServiceApi(
            KafkaConnection connection,
            ServiceSettings settings,
            StreamService service,
            String generation,
            boolean isGenerated) {
        this.generation = generation;
        bootstrapServers = connection.bootstrapServers();
        this.settings = settings;
        this.service = service;
        this.isGenerated = isGenerated;
        view = View.start(
                connection,
                settings.topics(),
                settings.model(),
                settings.stateDir(),
                settings.options().historyMillis());
        graphs = new GraphApi(view);
        caughtUp = new CaughtUpSignal(new CatchUpCheck(connection, settings.topics()), service, view);
    }

    public boolean isReady() {
        return view.isReady();
    }

    /** Completes with the cause if the view cannot go on. */
    public CompletableFuture<Throwable> failure() {
        return view.failure();
    }

    @Override
    public void close() {
        try (view) {
            caughtUp.close();
        }
    }

    void addTo(Metrics metrics) {
        metrics.watch(service, settings.topics().interactions(), caughtUp::isCaughtUp);
        metrics.watch(view);
    }

    void serve(Exchange exchange, List<String> segments) throws IOException {
        exchange.addHeader(GENERATION_HEADER, generation);
        requireGeneration(exchange.header(GENERATION_HEADER));
        requireGeneration(Parameters.generation(exchange));
        if (segments.equals(List.of("status"))) {
            exchange.sendJson(200, status().fields());
        } else if (segments.get(0).equals("graphs")) {
            graphs.serve(exchange, segments.subList(1, segments.size()));
        } else {
            throw Refusal.noSuchPath();
        }
    }

    private void requireGeneration(@Nullable String named) {
        if (named != null && !named.strip().equals(generation)) {
            throw new Refusal(
                    409,
                    "the service has been reset, so seq and ids count anew; drop what you hold, and go on with generation "
                            + generation);
        }
    }

    private JsonObject status() {
        boolean isCaughtUp = caughtUp.isCaughtUp();
        JsonObject skipped = new JsonObject();
        for (Decoded.Skipped kind : Decoded.Skipped.values()) {
            skipped.with(kind.label(), service.stats().skipped(kind));
        }
        Optional<ServiceStats.Watermark> clock = service.stats().watermark();
        JsonObject rejected = new JsonObject();
        for (Reason reason : Reason.values()) {
            rejected.with(reason.label(), service.stats().rejections(reason));
        }
        JsonObject names = new JsonObject()
                .with("name", settings.topics().name())
                .with("bootstrapServers", bootstrapServers)
                .with("interactionsTopic", settings.topics().interactions());
        return new JsonObject()
                .with("ready", service.isReady() && view.isReady())
                .with("caughtUp", isCaughtUp)
                .with("generation", generation)
                .with("generated", isGenerated)
                .with("service", names.fields())
                .with("settings", SettingsJson.of(settings.model()).fields())
                .withTime("watermark", InputProgress.watermarkMillis(service))
                .with(
                        "lagRecords",
                        InputProgress.lagRecords(service, settings.topics().interactions()))
                .with("events", service.stats().events())
                .with("late", service.stats().lateEvents())
                .with("rejected", rejected.fields())
                .with("skipped", skipped.fields())
                .with("excluded", service.stats().excluded.sum())
                .with(
                        "latenessMillis",
                        clock.map(ServiceStats.Watermark::latenessMillis).orElse(null))
                .with(
                        "graceMillis",
                        clock.map(ServiceStats.Watermark::graceMillis).orElse(null))
                .with("registryTrouble", service.registryTrouble());
    }
}
