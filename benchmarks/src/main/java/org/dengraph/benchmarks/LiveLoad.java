package org.dengraph.benchmarks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.record.ChangeJson;

/** Produces 20,000 events a second, stamped with the wall clock, until it is closed. */
final class LiveLoad implements AutoCloseable {
    private static final int EVENTS_PER_MILLISECOND = 20;
    private static final int PAIRS = 500_000;
    private static final long DEFAULT_GRACE_MILLIS = 2000;

    private final Testbed testbed;
    private final Thread thread = new Thread(this::produce, "live-load");
    private volatile boolean closed;

    LiveLoad(Testbed testbed) {
        this.testbed = testbed;
        thread.start();
    }

    /** For each change read in a period: the milliseconds since its step's end plus the grace, ascending. */
    LongArrayList latencies(Duration period) {
        LongArrayList latencies = new LongArrayList();
        try (TopicReader reader = new TopicReader(testbed.connection, Testbed.TOPICS.changes(), 0)) {
            for (long endNanos = System.nanoTime() + period.toNanos(); System.nanoTime() < endNanos; ) {
                var records = reader.poll();
                long nowMillis = System.currentTimeMillis();
                records.forEach(record -> latencies.add(
                        nowMillis - ChangeJson.parse(record.value()).change().timeMillis() - DEFAULT_GRACE_MILLIS));
            }
        }
        latencies.sort(null);
        return latencies;
    }

    static String summary(LongArrayList latencies) {
        int size = latencies.size();
        return String.format(
                "%,d changes: p50 %d ms, p99 %d ms, highest %d ms",
                size, latencies.getLong(size / 2), latencies.getLong((int) (0.99 * size)), latencies.getLong(size - 1));
    }

    @Override
    public void close() throws InterruptedException {
        closed = true;
        thread.join();
    }

    private void produce() {
        Workload workload = new Workload(PAIRS);
        for (long timeMillis = System.currentTimeMillis(); !closed; timeMillis++) {
            while (timeMillis > System.currentTimeMillis()) {
                LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
            }
            for (int i = 0; i < EVENTS_PER_MILLISECOND; i++) {
                workload.sendNext(testbed, timeMillis);
            }
        }
    }
}
