package org.dengraph.app.http;

import java.io.IOException;
import java.util.List;
import org.dengraph.app.event.Reason;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.metrics.InputProgress;
import org.dengraph.app.metrics.Metrics;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.SettingsJson;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.view.View;

/** The paths under {@code /api/v1} of an instance that runs the service, with the view that they read. */
public final class ServiceApi implements AutoCloseable {
    private final String bootstrapServers;
    private final ServiceSettings settings;
    private final StreamService service;
    private final boolean isGenerated;
    private final View view;
    private final GraphApi graphs;

    /** Starts following the topics, which must exist. {@code isGenerated} makes the page say that the events are. */
    public ServiceApi(
            KafkaConnection connection, ServiceSettings settings, StreamService service, boolean isGenerated) {
        bootstrapServers = connection.bootstrapServers();
        this.settings = settings;
        this.service = service;
        this.isGenerated = isGenerated;
        view = View.start(connection, settings.topics(), settings.model(), settings.stateDir());
        graphs = new GraphApi(view);
    }

    public boolean isReady() {
        return view.isReady();
    }

    @Override
    public void close() {
        view.close();
    }

    void addTo(Metrics metrics) {
        metrics.watch(service, settings.topics().interactions());
        metrics.watch(view);
    }

    void serve(Exchange exchange, List<String> segments) throws IOException {
        if (segments.equals(List.of("status"))) {
            exchange.sendJson(200, status().fields());
        } else if (segments.get(0).equals("graphs")) {
            graphs.serve(exchange, segments.subList(1, segments.size()));
        } else {
            throw Refusal.noSuchPath();
        }
    }

    private JsonObject status() {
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
                .with("generated", isGenerated)
                .with("service", names.fields())
                .with("settings", SettingsJson.of(settings.model()).fields())
                .withTime("watermark", InputProgress.watermarkMillis(service))
                .with(
                        "lagRecords",
                        InputProgress.lagRecords(service, settings.topics().interactions()))
                .with("events", service.stats().events())
                .with("late", service.stats().lateEvents())
                .with("rejected", rejected.fields());
    }
}
