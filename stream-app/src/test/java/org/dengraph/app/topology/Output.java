package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.kafka.Topics;

/** Follows a service's committed change log. The topics must exist. */
final class Output implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private final KafkaConnection connection;
    private final Topics topics;
    private final TopicReader reader;
    private final Map<String, List<String>> logs = new TreeMap<>();
    private int records;

    Output(KafkaConnection connection, Topics topics) {
        this.connection = connection;
        this.topics = topics;
        reader = new TopicReader(connection, topics.changes(), Long.MAX_VALUE);
    }

    /** Reads what is there, and returns the number of changes so far. */
    int catchUp() {
        int before;
        do {
            before = records;
            poll();
        } while (records > before);
        return records;
    }

    void awaitMoreThan(int changes, Duration patience) {
        pollUntil(() -> records > changes, patience);
    }

    /** Waits for as many changes as expected, and compares both output topics with them. */
    void verify(Map<String, List<String>> expected) {
        awaitMoreThan(expected.values().stream().mapToInt(List::size).sum() - 1, PATIENCE);
        catchUp();
        assertEquals(expected.keySet(), logs.keySet());
        expected.forEach((graph, log) -> assertIterableEquals(log, logs.get(graph), graph));
        // The memberships of a large step may follow in later transactions.
        var folded = Folding.ofChanges(expected);
        await().atMost(PATIENCE)
                .until(() -> folded.equals(Folding.ofMemberships(memberships().values())));
    }

    @Override
    public void close() {
        reader.close();
    }

    private Map<String, String> memberships() {
        Map<String, String> valueOf = new HashMap<>();
        try (TopicReader all = new TopicReader(connection, topics.memberships(), Long.MAX_VALUE)) {
            all.readToEnd(record -> valueOf.compute(
                    new String(record.key(), UTF_8),
                    (key, old) -> record.value() == null ? null : new String(record.value(), UTF_8)));
        }
        return valueOf;
    }

    private void pollUntil(BooleanSupplier condition, Duration patience) {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadlineNanos) {
                throw new AssertionError("The log stands at " + records + " changes after " + patience);
            }
            poll();
        }
    }

    private void poll() {
        reader.poll().forEach(record -> {
            logs.computeIfAbsent(new String(record.key(), UTF_8), graph -> new ArrayList<>())
                    .add(new String(record.value(), UTF_8));
            records++;
        });
    }
}
