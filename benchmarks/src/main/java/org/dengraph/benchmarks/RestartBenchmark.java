package org.dengraph.benchmarks;

import java.time.Duration;
import java.util.List;

/**
 * From starting {@code serve} until it is ready, with a window that holds 5M and then 50M events over 1M pairs. The
 * arguments are other numbers of events.
 */
public final class RestartBenchmark {
    private static final int PAIRS = 1_000_000;
    private static final long SPAN_MILLIS = Duration.ofDays(6).toMillis();
    private static final List<String> FLAGS = List.of("--idle-timeout", "never");

    private RestartBenchmark() {}

    public static void main(String[] args) throws Exception {
        for (String size : args.length > 0 ? args : new String[] {"5000000", "50000000"}) {
            run(Long.parseLong(size));
        }
    }

    private static void run(long events) throws Exception {
        try (Testbed testbed = new Testbed()) {
            Workload workload = new Workload(PAIRS);
            for (long i = 0; i < events; i++) {
                long timeMillis = ThroughputRun.START_MILLIS + SPAN_MILLIS * i / events;
                if (i < PAIRS) {
                    workload.send(testbed, (int) i, timeMillis);
                } else {
                    workload.sendNext(testbed, timeMillis);
                }
            }
            testbed.mark("default", ThroughputRun.START_MILLIS + SPAN_MILLIS + 1000);
            Process service = testbed.serve(FLAGS);
            testbed.awaitChange(parsed -> parsed.change().joined().contains("a"));
            Testbed.stop(testbed.awaitReady(service));

            service = timeStart(testbed, events, "after SIGTERM");
            service.destroyForcibly().waitFor();
            timeStart(testbed, events, "after kill -9, from the changelogs");
        }
    }

    private static Process timeStart(Testbed testbed, long events, String what) throws Exception {
        long startNanos = System.nanoTime();
        Process service = testbed.awaitReady(testbed.serve(FLAGS));
        System.out.printf("%,d events, %s: ready in %.1f s%n", events, what, (System.nanoTime() - startNanos) / 1e9);
        return service;
    }
}
