package org.dengraph.app.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * Produces events, given in time order, to an input topic.
 *
 * <p>They are dealt to the partitions one by one, so that all partitions move through time together and none falls
 * silent while another goes on: a silent one would stop holding steps back. An event's time stays in its value, because
 * retention would delete a record stamped years ago.
 */
public final class EventSender implements AutoCloseable {
    private static final Map<String, Object> DEFAULTS =
            Map.of("batch.size", 128 << 10, "linger.ms", 10, "compression.type", "lz4");

    private final KafkaProducer<byte[], byte[]> producer;
    private final String topic;
    private final int partitions;
    private final EventJson json;

    /** On a compacted topic each record needs a key, and one of its own so that it is kept. Otherwise this is null. */
    private final @Nullable String keyPrefix;

    private long records;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final AtomicLong storedEvents = new AtomicLong();
    private final Callback afterEvent = (stored, exception) -> {
        if (exception == null) {
            storedEvents.incrementAndGet();
        } else {
            failure.compareAndSet(null, exception);
        }
    };
    private long events;
    /** Writes the fields under the names that the service reads. */
    public EventSender(KafkaConnection connection, String topic, int partitions, EventFormat format) {
        this.topic = topic;
        this.partitions = partitions;
        json = new EventJson(format);
        try (TopicAdmin admin = new TopicAdmin(connection)) {
            keyPrefix = admin.isCompacted(topic) ? UUID.randomUUID() + "-" : null;
        }
        Map<String, Object> settings = connection.unlessSet("producer.", DEFAULTS);
        settings.putAll(Map.of("acks", "all", "enable.idempotence", true));
        producer = connection.producer(settings);
    }

    public void event(String graph, String source, String target, long timeMillis, long count) {
        send((int) (events++ % partitions), json.write(graph, source, target, timeMillis, count), afterEvent);
    }

    /** Tells every partition that nothing more comes before this time. */
    public void watermark(long timeMillis) {
        // Only once every event is stored: a step must not close over one that failed.
        flush();
        for (int partition = 0; partition < partitions; partition++) {
            send(
                    partition,
                    "{\"watermark\":\"" + JsonText.time(timeMillis) + "\"}",
                    (stored, exception) -> failure.compareAndSet(null, exception));
        }
        flush();
    }

    /** Waits until the broker has stored everything, and returns the number of events so far. */
    public long flush() {
        producer.flush();
        checkFailure();
        return events;
    }

    /** Drops what has not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the result.
    private void send(int partition, String value, Callback callback) {
        try {
            producer.send(
                    new ProducerRecord<>(
                            topic,
                            partition,
                            keyPrefix == null ? null : (keyPrefix + records++).getBytes(UTF_8),
                            value.getBytes(UTF_8)),
                    callback);
        } catch (KafkaException e) {
            failure.compareAndSet(null, e);
        }
        checkFailure();
    }

    private void checkFailure() {
        Exception cause = failure.get();
        if (cause != null) {
            throw KafkaErrors.explain(cause, "write to " + topic + " after " + storedEvents + " events");
        }
    }
}
