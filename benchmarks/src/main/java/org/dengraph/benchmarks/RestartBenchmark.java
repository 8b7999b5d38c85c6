package org.dengraph.benchmarks;

import java.util.List;

/** From starting {@code serve} until it is ready, with 1M close relations in one community. */
public final class RestartBenchmark {
    private static final int RELATIONS = 1_000_000;
    private static final long START_MILLIS = 1_600_000_000_000L;
    private static final List<String> FLAGS = List.of("--epsilon", "1", "--idle-timeout", "never");

    private RestartBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (Testbed testbed = new Testbed()) {
            Relations relations = new Relations(Relations.Shape.POWER_LAW, RELATIONS);
            relations.forEach((actor, other) -> testbed.send("default", actor, other, START_MILLIS));
            testbed.mark("default", START_MILLIS + 1000);
            testbed.mark("default", START_MILLIS + 2000);
            testbed.send("default", "a", "last", START_MILLIS + 2000);
            testbed.mark("default", START_MILLIS + 3000);
            Process service = testbed.serve(FLAGS);
            testbed.awaitChange(parsed -> parsed.change().joined().contains("last"));

            Testbed.stop(service);
            service = timeStart(testbed, "after SIGTERM");
            service.destroyForcibly().waitFor();
            timeStart(testbed, "after kill -9, from the changelogs");
        }
    }

    private static Process timeStart(Testbed testbed, String what) throws Exception {
        long startNanos = System.nanoTime();
        Process service = testbed.awaitReady(testbed.serve(FLAGS));
        System.out.printf("%s: ready in %.1f s%n", what, (System.nanoTime() - startNanos) / 1e9);
        return service;
    }
}
