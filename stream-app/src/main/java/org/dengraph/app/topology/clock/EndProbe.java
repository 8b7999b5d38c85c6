package org.dengraph.app.topology.clock;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Keeps asking the brokers where the input partitions end. A consumer's own figure goes stale without notice when it
 * is cut off. The end includes open transactions, whose records are still to be read.
 */
public final class EndProbe implements AutoCloseable {
    /** The partition had nothing from {@code offset} on at {@code askedMillis}. */
    public record End(long offset, long askedMillis, long reachableFromMillis) {}

    private static final long PERIOD_MILLIS = 100;
    private static final int PERIODS_WITHOUT_HURRY = 20;
    private static final int TIMEOUT_MILLIS = 2000;

    private final Admin admin;
    private final Map<TopicPartition, OffsetSpec> question = new HashMap<>();
    private final Map<Integer, End> endOf = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::run, "dengraph-input-ends");

    private final BooleanSupplier canWait;

    /** Closes the client when it is closed. While the service rests or has a backlog, it asks less often. */
    public EndProbe(Admin admin, String topic, int partitions, BooleanSupplier canWait) {
        this.canWait = canWait;
        this.admin = admin;
        for (int partition = 0; partition < partitions; partition++) {
            question.put(new TopicPartition(topic, partition), OffsetSpec.latest());
        }
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public @Nullable End end(int partition) {
        return endOf.get(partition);
    }

    @Override
    public void close() {
        thread.interrupt();
        admin.close(Duration.ZERO);
    }

    private void run() {
        try {
            while (true) {
                long askedMillis = System.currentTimeMillis();
                ListOffsetsResult answer =
                        admin.listOffsets(question, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS));
                for (TopicPartition partition : question.keySet()) {
                    note(partition, answer, askedMillis);
                }
                int periods = 0;
                do {
                    Thread.sleep(PERIOD_MILLIS);
                } while (++periods < PERIODS_WITHOUT_HURRY && canWait.getAsBoolean());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void note(TopicPartition partition, ListOffsetsResult answer, long askedMillis)
            throws InterruptedException {
        try {
            long offset = answer.partitionResult(partition).get().offset();
            End last = endOf.get(partition.partition());
            // A long gap may be a machine that slept, with the producers on it.
            boolean unbroken = last != null && askedMillis - last.askedMillis() <= 2 * TIMEOUT_MILLIS;
            long fromMillis = last != null && unbroken ? last.reachableFromMillis() : askedMillis;
            endOf.put(partition.partition(), new End(offset, askedMillis, fromMillis));
        } catch (ExecutionException unreachable) {
            endOf.remove(partition.partition());
        }
    }
}
