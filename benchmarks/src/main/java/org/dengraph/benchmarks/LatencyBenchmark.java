package org.dengraph.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * From a step's end plus the grace until a consumer reads its committed change, at 20,000 events a second. The window
 * is 20 s and has filled before the measuring starts. Arguments are further flags for {@code serve}.
 */
public final class LatencyBenchmark {
    private LatencyBenchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> flags = new ArrayList<>(List.of("--window", "20s"));
        flags.addAll(List.of(args));
        try (Testbed testbed = new Testbed()) {
            testbed.awaitReady(testbed.serve(flags));
            try (LiveLoad load = new LiveLoad(testbed)) {
                System.out.println("warming up, " + LiveLoad.summary(load.latencies(Duration.ofSeconds(25))));
                System.out.println("measured, " + LiveLoad.summary(load.latencies(Duration.ofSeconds(60))));
            }
        }
    }
}
