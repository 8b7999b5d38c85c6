package org.dengraph.app.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusNamingConvention;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.snapshot.AnalysisService;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.view.View;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.store.RestoringException;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;

/** An instance's metrics in Prometheus's text format, each with the prefix {@code dengraph_}. */
public final class Metrics implements AutoCloseable {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** Each graph is a label value, and Prometheus suffers from too many. */
    private static final int MAX_GRAPHS = 1000;

    private static final Duration FIND_KAFKA_METRICS_EVERY = Duration.ofSeconds(10);

    private final PrometheusMeterRegistry registry = prefixedRegistry();

    /** Thousands of metrics of Kafka's clients. They are gathered only once someone has asked for them. */
    private final PrometheusMeterRegistry kafkaRegistry = prefixedRegistry();

    private Runnable bindKafkaMetrics = () -> {};
    private final Map<String, MultiGauge> gaugeOf = new HashMap<>();
    private final List<Runnable> beforeScrape = new ArrayList<>();
    private final ScheduledExecutorService finder = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "metrics");
        thread.setDaemon(true);
        return thread;
    });

    public Metrics(BooleanSupplier isReady) {
        gauge("ready", "1 while /readyz answers 200", () -> isReady.getAsBoolean() ? 1 : 0);
        new JvmMemoryMetrics().bindTo(registry);
    }

    public synchronized void watch(StreamService service, String inputTopic, BooleanSupplier isCaughtUp) {
        ServiceStats stats = service.stats();
        counter("events", "Events read and understood", Tags.empty(), stats, ServiceStats::events);
        counter("late.events", "Events whose step was closed", Tags.empty(), stats, ServiceStats::lateEvents);
        for (Reason reason : Reason.values()) {
            Tags tags = Tags.of("reason", reason.label());
            counter("rejected", "Records sent to the rejected topic", tags, stats, each -> each.rejections(reason));
        }
        for (ChangeType type : ChangeType.values()) {
            counter("changes", "Changes published", Tags.of("type", type.name()), stats, each -> each.changes(type));
        }
        for (Decoded.Skipped kind : Decoded.Skipped.values()) {
            counter(
                    "skipped",
                    "Records that are no events",
                    Tags.of("reason", kind.label()),
                    stats,
                    each -> each.skipped(kind));
        }
        counter("excluded", "Interactions dropped by --exclude", Tags.empty(), stats, each -> each.excluded.sum());
        gauge(
                "lateness.seconds",
                "How far out of order events have recently been",
                () -> stats.watermark()
                        .map(mark -> mark.latenessMillis() / 1000.0)
                        .orElse(Double.NaN));
        gauge(
                "grace.seconds",
                "The grace in force",
                () -> stats.watermark().map(mark -> mark.graceMillis() / 1000.0).orElse(Double.NaN));
        gauge(
                "caught.up",
                "1 if all that follows from the input so far has been published",
                () -> isCaughtUp.getAsBoolean() ? 1 : 0);
        gauge(
                "schema.registry.waiting",
                "1 while records wait for the schema registry",
                () -> service.registryTrouble() == null ? 0 : 1);
        gauge("watermark.seconds", "The lowest watermark, since the epoch", () -> {
            long timeMillis = InputProgress.watermarkMillis(service);
            return timeMillis == Long.MIN_VALUE ? Double.NaN : timeMillis / 1000.0;
        });
        gauge(
                "watermark.partition",
                "The input partition that holds the watermark back, or -1",
                () -> stats.watermark().map(ServiceStats.Watermark::heldBackBy).orElse(-1));
        gauge("window.pairs", "Pairs with an interaction in the window", stats::pairs);
        gauge("window.names", "Names held, once for each count task", stats::names);
        gauge("close.relations", "Close relations of the graphs that this instance clusters", stats::relations);
        gauge("input.lag.records", "Input that this instance has yet to read", () -> {
            Long lag = InputProgress.lagRecords(service, inputTopic);
            return lag == null ? Double.NaN : (double) lag;
        });
        bindKafkaMetrics =
                () -> new KafkaStreamsMetrics(service.streams(), Tags.empty(), finder, FIND_KAFKA_METRICS_EVERY)
                        .bindTo(kafkaRegistry);
    }

    public synchronized void watch(View view) {
        beforeScrape.add(() -> {
            List<GraphView.Totals> graphs = totals(view);
            perGraph("communities", "Living communities", graphs, GraphView.Totals::communities);
            perGraph("members", "The sum of the communities' sizes", graphs, GraphView.Totals::members);
            perGraph("last.seq", "The last change that the API shows", graphs, GraphView.Totals::seq);
            perGraph(
                    "largest.community.share",
                    "The largest community's share of all sizes, from 0 to 1",
                    graphs,
                    graph -> graph.largest() / Math.max(1.0, (double) graph.members()));
        });
    }

    public void watch(AnalysisService analysis) {
        gauge(
                "snapshot.backlog",
                "Snapshots that wait or are being analysed, in the fullest partition",
                analysis::backlog);
    }

    public void jobEnded(String job, String outcome, Duration took) {
        Timer.builder("job")
                .description("The jobs, shards and merges that this instance has run")
                .tags("job_name", job, "outcome", outcome)
                .register(registry)
                .record(took);
    }

    /** All metrics. */
    public synchronized String scrape() {
        bindKafkaMetrics.run();
        bindKafkaMetrics = () -> {};
        return scrapeLean() + kafkaRegistry.scrape();
    }

    /** All but those of Kafka's clients, which are many and do not follow Prometheus's rules for names. */
    public synchronized String scrapeLean() {
        beforeScrape.forEach(Runnable::run);
        return registry.scrape();
    }

    @Override
    public void close() {
        finder.shutdownNow();
        registry.close();
        kafkaRegistry.close();
    }

    private static PrometheusMeterRegistry prefixedRegistry() {
        PrometheusMeterRegistry made = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        made.config().namingConvention(new PrometheusNamingConvention() {
            @Override
            public String name(String name, Meter.Type type, @Nullable String baseUnit) {
                return "dengraph_" + super.name(name, type, baseUnit);
            }
        });
        return made;
    }

    private static List<GraphView.Totals> totals(View view) {
        try {
            return view.graphs("", MAX_GRAPHS);
        } catch (RestoringException e) {
            return List.of();
        }
    }

    private void perGraph(
            String name, String help, List<GraphView.Totals> graphs, ToDoubleFunction<GraphView.Totals> value) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        graphs.forEach(
                graph -> rows.add(MultiGauge.Row.of(Tags.of("graph", graph.graph()), value.applyAsDouble(graph))));
        gaugeOf.computeIfAbsent(
                        name,
                        unused -> MultiGauge.builder(name).description(help).register(registry))
                .register(rows, true);
    }

    private <T> void counter(String name, String help, Tags tags, T source, ToDoubleFunction<T> count) {
        FunctionCounter.builder(name, source, count)
                .description(help)
                .tags(tags)
                .register(registry);
    }

    private void gauge(String name, String help, Supplier<Number> value) {
        Gauge.builder(name, value).description(help).register(registry);
    }
}
