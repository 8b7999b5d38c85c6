package org.dengraph.app.topology.runtime;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.dengraph.app.schema.SchemaCache;
import org.dengraph.app.schema.TopicDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Kafka Streams' usual clients, except that its consumers hand over the input topic in {@link Bundle}s and tell how far
 * they are in it. The last record's offset does not tell: a partition can end in transaction markers or aborted records,
 * or have been emptied by retention.
 */
public final class WatchedClients implements KafkaClientSupplier {
    /**
     * @param deliveredOffset of the last record handed to Kafka Streams, or -1
     * @param position where the consumer reads on
     * @param lag the offsets from there to the partition's end, as last heard
     */
    public record Reading(long deliveredOffset, long position, long lag) {}

    private static final long BACKLOG_RECORDS = 50_000;

    private static final long BACKLOG_MEMORY_NANOS = Duration.ofMillis(500).toNanos();

    final ServiceSettings settings;
    final ServiceStats stats;
    final TopicDecoder decoder;
    final Map<Integer, Reading> readingOf = new ConcurrentHashMap<>();
    private final long settingsEnd;
    private volatile long backloggedUntilNanos = System.nanoTime();

    /** {@code settingsEnd} is the end offset of the settings topic; see {@link FencedProducer}. */
    public WatchedClients(
            ServiceSettings settings, ServiceStats stats, @Nullable SchemaCache schemas, long settingsEnd) {
        this.settings = settings;
        this.stats = stats;
        this.settingsEnd = settingsEnd;
        decoder = new TopicDecoder(settings.intake().format(), schemas);
    }

    /** A task has handled a partition through an offset. What waits in the buffers of Kafka Streams is backlog too. */
    public void noteHandled(int partition, long offset) {
        Reading reading = readingOf.get(partition);
        if (reading != null && Math.max(0, reading.deliveredOffset() - offset) + reading.lag() > BACKLOG_RECORDS) {
            backloggedUntilNanos = System.nanoTime() + BACKLOG_MEMORY_NANOS;
        }
    }

    public boolean isBacklogged() {
        return System.nanoTime() - backloggedUntilNanos < 0;
    }

    public @Nullable Reading reading(int partition) {
        return readingOf.get(partition);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new WatchedConsumer(config, this);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new FencedProducer(config, new TopicPartition(settings.topics().settings(), 0), settingsEnd);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}
