package org.dengraph.app.topology;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.schema.SchemaCache;
import org.dengraph.app.schema.TopicDecoder;
import org.dengraph.app.topology.clock.EndProbe;
import org.dengraph.app.topology.clock.InputTailReader;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.WatchedClients;
import org.jspecify.annotations.Nullable;

/** The input topic on a real cluster. */
final class KafkaInputLog implements InputLog, AutoCloseable {
    private final WatchedClients clients;
    private final EndProbe probe;
    private final InputTailReader tail;
    private final OriginalFetcher originals;
    private final Map<TopicPartition, Long> unorderedEndOf;
    private final String topic;
    private final @Nullable SchemaCache schemas;

    KafkaInputLog(
            KafkaConnection connection,
            ServiceSettings settings,
            WatchedClients clients,
            EndProbe probe,
            @Nullable SchemaCache schemas) {
        topic = settings.topics().interactions();
        this.clients = clients;
        this.probe = probe;
        this.schemas = schemas;
        tail = new InputTailReader(
                connection, settings, new TopicDecoder(settings.intake().format(), schemas));
        originals = new OriginalFetcher(connection, topic);
        unorderedEndOf = settings.options().unorderedBacklog() ? endOffsets(connection, topic) : Map.of();
    }

    @Override
    public @Nullable FullyRead fullyRead(int partition, long offset) {
        EndProbe.End end = probe.end(partition);
        WatchedClients.Reading reading = clients.reading(partition);
        return end == null || reading == null || reading.position() < end.offset() || offset < reading.deliveredOffset()
                ? null
                : new FullyRead(end.askedMillis(), end.reachableFromMillis());
    }

    @Override
    public @Nullable Original original(int partition, long offset) {
        return originals.get(partition, offset);
    }

    @Override
    public long unorderedEnd(int partition) {
        return unorderedEndOf.getOrDefault(new TopicPartition(topic, partition), 0L);
    }

    @Override
    public @Nullable SchemaCache schemas() {
        return schemas;
    }

    @Override
    public void noteHandled(int partition, long offset) {
        clients.noteHandled(partition, offset);
    }

    @Override
    public boolean isBacklogged() {
        return clients.isBacklogged();
    }

    @Override
    public long horizonMillis(long sealedMillis) {
        return tail.millis(sealedMillis);
    }

    @Override
    public void close() {
        tail.close();
        originals.close();
    }

    private static Map<TopicPartition, Long> endOffsets(KafkaConnection connection, String topic) {
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            return admin.endOffsets(topic);
        }
    }
}
