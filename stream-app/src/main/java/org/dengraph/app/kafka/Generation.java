package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/**
 * Marks each output record with the service's generation, which is the id of its recorded settings. A reset begins a new
 * generation, in which {@code seq} and community ids count from 1 again.
 *
 * <p>Kafka creates one of these for each producer of a connection that {@link #marking} has returned.
 */
public final class Generation implements ProducerInterceptor<byte[], byte[]> {
    /** Its value is UTF-8 text. Records that release 0.1.0 wrote lack it. */
    public static final String HEADER = "dengraph.generation";

    private static final String INTERCEPTORS = "interceptor.classes";
    private static final String ID_SETTING = "dengraph.generation.id";
    private static final String TOPICS_SETTING = "dengraph.generation.topics";

    private Header header = new RecordHeader(HEADER, new byte[0]);
    private Set<String> outputs = Set.of();

    /** Returns a connection whose producers mark what they write to the service's output topics. */
    public static KafkaConnection marking(KafkaConnection connection, RecordedSettings service) {
        Map<String, String> settings = new HashMap<>(connection.settings());
        String usersOwn = settings.getOrDefault("producer." + INTERCEPTORS, settings.getOrDefault(INTERCEPTORS, ""));
        settings.put(
                "producer." + INTERCEPTORS, Generation.class.getName() + (usersOwn.isBlank() ? "" : "," + usersOwn));
        settings.put(ID_SETTING, service.id());
        settings.put(TOPICS_SETTING, String.join(",", service.shape().topics().outputs()));
        return new KafkaConnection(connection.bootstrapServers(), settings);
    }

    @Override
    public void configure(Map<String, ?> config) {
        header = new RecordHeader(HEADER, String.valueOf(config.get(ID_SETTING)).getBytes(UTF_8));
        outputs = Set.of(String.valueOf(config.get(TOPICS_SETTING)).split(",", -1));
    }

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        if (outputs.contains(record.topic())) {
            record.headers().add(header);
        }
        return record;
    }

    @Override
    public void close() {}
}
