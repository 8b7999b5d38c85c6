package org.dengraph.app.topology.clock;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.schema.InputRecord;
import org.dengraph.app.schema.TopicDecoder;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.jspecify.annotations.Nullable;

/** Looks at the last records of the input topic, to tell how far time will go once they have been read. */
public final class InputTailReader implements AutoCloseable {
    private static final long FRESH_NANOS = Duration.ofMillis(500).toNanos();
    private static final Duration PATIENCE = Duration.ofMillis(500);
    /** The very last ones may be transaction markers, or be rejected. */
    private static final int TAIL_RECORDS = 16;

    private final KafkaConnection connection;
    private final ServiceSettings settings;
    private final TopicDecoder decoder;
    private final TailEstimate[] tailOf;
    private final long[] readThrough;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private long lookedNanos = System.nanoTime() - FRESH_NANOS;

    public InputTailReader(KafkaConnection connection, ServiceSettings settings, TopicDecoder decoder) {
        this.connection = connection;
        this.settings = settings;
        this.decoder = decoder;
        tailOf = new TailEstimate[settings.inputPartitions()];
        Arrays.setAll(tailOf, partition -> new TailEstimate(settings.intake()));
        readThrough = new long[tailOf.length];
    }

    /** See {@link org.dengraph.app.topology.runtime.InputLog#horizonMillis}. A partition that ends before the sealed time is idle, and holds nothing back. */
    public synchronized long millis(long sealedMillis) {
        if (System.nanoTime() - lookedNanos >= FRESH_NANOS) {
            try {
                look();
            } catch (TimeoutException noAnswer) {
                // What was seen before still holds.
            }
            lookedNanos = System.nanoTime();
        }
        long lowestMillis = Arrays.stream(tailOf)
                .mapToLong(TailEstimate::watermarkMillis)
                .filter(timeMillis -> timeMillis >= sealedMillis || !settings.detectsIdleness())
                .min()
                .orElse(sealedMillis);
        return Math.max(sealedMillis, Math.min(lowestMillis, System.currentTimeMillis()));
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void look() {
        if (consumer == null) {
            consumer = connection.consumer(Map.of("fetch.max.wait.ms", 1, "max.partition.fetch.bytes", 64 << 10));
        }
        KafkaConsumer<byte[], byte[]> reader = consumer;
        List<TopicPartition> partitions = IntStream.range(0, tailOf.length)
                .mapToObj(partition -> new TopicPartition(settings.topics().interactions(), partition))
                .toList();
        reader.assign(partitions);
        Map<TopicPartition, Long> endOf = new HashMap<>(reader.endOffsets(partitions, PATIENCE));
        endOf.entrySet()
                .removeIf(end -> end.getValue() == readThrough[end.getKey().partition()]);
        reader.pause(partitions);
        reader.resume(endOf.keySet());
        endOf.forEach((partition, end) -> reader.seek(partition, Math.max(0, end - TAIL_RECORDS)));
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!endOf.isEmpty() && System.nanoTime() < deadlineNanos) {
            reader.poll(Duration.ofMillis(5)).forEach(this::see);
            for (Map.Entry<TopicPartition, Long> end : Map.copyOf(endOf).entrySet()) {
                if (reader.position(end.getKey(), PATIENCE) >= end.getValue()) {
                    readThrough[end.getKey().partition()] = end.getValue();
                    reader.pause(List.of(end.getKey()));
                    endOf.remove(end.getKey());
                }
            }
        }
    }

    private void see(ConsumerRecord<byte[], byte[]> record) {
        if (decoder.prepare(record)) {
            tailOf[record.partition()].see(decoder.decode(InputRecord.of(record)), System.currentTimeMillis());
        }
    }
}
