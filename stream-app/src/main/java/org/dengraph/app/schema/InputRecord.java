package org.dengraph.app.schema;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A record of the input topic.
 *
 * @param timestampMillis negative if the record has none
 */
public record InputRecord(
        byte @Nullable [] key, byte @Nullable [] value, List<Header> headers, long timestampMillis, long offset) {
    public static InputRecord of(ConsumerRecord<byte[], byte[]> record) {
        return new InputRecord(
                record.key(), record.value(), List.of(record.headers().toArray()), record.timestamp(), record.offset());
    }
}
