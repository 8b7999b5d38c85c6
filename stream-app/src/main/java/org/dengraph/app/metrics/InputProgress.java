package org.dengraph.app.metrics;

import java.util.HashMap;
import java.util.Map;
import org.dengraph.app.topology.StreamService;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.jspecify.annotations.Nullable;

/** How far an instance has come with its input. */
public final class InputProgress {
    private InputProgress() {}

    /** {@code Long.MIN_VALUE} if the instance knows none. */
    public static long watermarkMillis(StreamService service) {
        return service.stats()
                .watermark()
                .map(ServiceStats.Watermark::timeMillis)
                .orElse(Long.MIN_VALUE);
    }

    /** Summed over the instance's input partitions; null until one has been fetched from. */
    public static @Nullable Long lagRecords(StreamService service, String inputTopic) {
        // Kafka reports a topic with dots twice, once with underscores in their place.
        String topic = inputTopic.replace('.', '_');
        Map<String, Long> lagOfPartition = new HashMap<>();
        service.streams().metrics().forEach((name, metric) -> {
            if (name.name().equals("records-lag")
                    && name.tags().getOrDefault("topic", "").replace('.', '_').equals(topic)
                    && metric.metricValue() instanceof Double lag
                    && !lag.isNaN()) {
                lagOfPartition.put(name.tags().getOrDefault("partition", ""), lag.longValue());
            }
        });
        return lagOfPartition.values().stream().reduce(Long::sum).orElse(null);
    }
}
