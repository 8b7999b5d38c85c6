package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.kafka.TopicReader;

/**
 * {@link LatencyBenchmark} while the same process takes a snapshot every 30 s and runs one job of 60 s after another: a
 * search that only its time limit ends, because no whole number of teams has its size.
 */
public final class JobLatencyBenchmark {
    private static final List<String> FLAGS = List.of(
            "--window=20s",
            "--snapshot-every=30s",
            "--job-timeout=60s",
            "--job=dks --k 1010 --method spannogram --samples 10000000");

    private JobLatencyBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (Testbed testbed = new Testbed()) {
            testbed.awaitReady(testbed.serve(FLAGS));
            try (LiveLoad load = new LiveLoad(testbed)) {
                System.out.println("warming up, " + LiveLoad.summary(load.latencies(Duration.ofSeconds(35))));
                System.out.println("while a job runs, " + LiveLoad.summary(load.latencies(Duration.ofSeconds(62))));
            }
            List<String> results = new ArrayList<>();
            try (TopicReader reader =
                    new TopicReader(testbed.connection, Testbed.TOPICS.denseSubgraphs(), Long.MAX_VALUE)) {
                reader.readToEnd(record -> results.add(new String(record.value(), UTF_8)));
            }
            if (results.isEmpty() || !results.stream().allMatch(result -> result.contains("longer than 1m"))) {
                throw new IllegalStateException("the jobs did not run for 60 s each: " + results);
            }
        }
    }
}
