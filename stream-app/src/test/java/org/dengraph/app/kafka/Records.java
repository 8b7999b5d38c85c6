package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.broker.SharedBroker;

/** Text in and out of the shared broker's topics. */
public final class Records {
    private Records() {}

    /** Writes to partition 0. */
    public static void write(String topic, String... values) {
        try (var producer = SharedBroker.connection().producer(Map.of("acks", "all"))) {
            for (String value : values) {
                var record = new ProducerRecord<>(topic, 0, "key".getBytes(UTF_8), value.getBytes(UTF_8));
                KafkaErrors.await(producer.send(record), "write");
            }
        }
    }

    public static List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(SharedBroker.connection(), topic, Long.MAX_VALUE)) {
            reader.readToEnd(records::add);
        }
        return records;
    }

    /** The committed values, without tombstones. */
    public static List<String> values(String topic) {
        return read(topic).stream()
                .filter(record -> record.value() != null)
                .map(record -> new String(record.value(), UTF_8))
                .toList();
    }
}
