package org.dengraph.app.view.follow;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.record.ChangeJson;

/** Finds where a new view with {@code --history} may begin to read a partition of the change log. */
final class HistoryStart {
    /** So many changes are read in any case. Only a view that has read a graph's whole log knows its earlier states. */
    static final long ALWAYS_READ = 200_000;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private HistoryStart() {}

    /** Searches by halves, since a partition's changes are in the order of their steps. It moves the consumer. */
    static long find(
            Consumer<byte[], byte[]> consumer, TopicPartition partition, long beginning, long end, long historyMillis) {
        if (historyMillis == Long.MAX_VALUE || end - beginning <= ALWAYS_READ) {
            return beginning;
        }
        consumer.assign(List.of(partition));
        long latestMillis = timeAt(consumer, partition, end - 1000);
        long low = beginning;
        for (long high = end - ALWAYS_READ; latestMillis != Long.MAX_VALUE && high - low > 100; ) {
            long middle = (low + high) / 2;
            if (timeAt(consumer, partition, middle) < latestMillis - historyMillis) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** In doubt it gives the highest time, so that more is read. */
    private static long timeAt(Consumer<byte[], byte[]> consumer, TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
        Iterator<ConsumerRecord<byte[], byte[]>> records =
                consumer.poll(PATIENCE).iterator();
        try {
            return records.hasNext()
                    ? ChangeJson.parse(records.next().value()).change().timeMillis()
                    : Long.MAX_VALUE;
        } catch (IllegalArgumentException foreignRecord) {
            return Long.MAX_VALUE;
        }
    }
}
