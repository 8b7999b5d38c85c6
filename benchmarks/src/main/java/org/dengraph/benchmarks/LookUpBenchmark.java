package org.dengraph.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.broker.Ports;

/** The API's look-ups while the service takes 20,000 events a second. Arguments are further flags for {@code serve}. */
public final class LookUpBenchmark {
    private LookUpBenchmark() {}

    public static void main(String[] args) throws Exception {
        String port = "" + Ports.free();
        List<String> flags = new ArrayList<>(List.of("--window", "20s", "--http-port", port));
        flags.addAll(List.of(args));
        try (Testbed testbed = new Testbed()) {
            testbed.awaitReady(testbed.serve(flags));
            try (LiveLoad load = new LiveLoad(testbed)) {
                System.out.println("filling the window, " + LiveLoad.summary(load.latencies(Duration.ofSeconds(20))));
                // In this process, the broker's garbage collections would count as the service's delays.
                Process client = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:+UseSerialGC",
                                "-XX:TieredStopAtLevel=1",
                                "-Xmn8m",
                                "-cp",
                                System.getProperty("java.class.path"),
                                LookUps.class.getName(),
                                port)
                        .inheritIO()
                        .start();
                if (client.waitFor() != 0) {
                    throw new IllegalStateException("the client failed");
                }
            }
        }
    }
}
