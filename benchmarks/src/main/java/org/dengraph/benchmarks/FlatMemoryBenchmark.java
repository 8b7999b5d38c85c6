package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The service's live heap and local disk after each of 10 windows whose actors and graphs are all new. */
public final class FlatMemoryBenchmark {
    private static final int WINDOWS = 10;
    private static final int TEAMS_PER_WINDOW = 30_000;
    private static final int GRAPHS_PER_WINDOW = 20;
    private static final long WINDOW_MILLIS = 3_600_000;
    private static final long START_MILLIS = 444_444 * WINDOW_MILLIS;

    private FlatMemoryBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (Testbed testbed = new Testbed()) {
            Process service = testbed.awaitReady(testbed.serve(
                    List.of("--epsilon", "1", "--window", "1h", "--step", "1m", "--idle-timeout", "never")));
            for (int window = 0; window < WINDOWS; window++) {
                long startMillis = START_MILLIS + window * WINDOW_MILLIS;
                for (int team = 0; team < TEAMS_PER_WINDOW; team++) {
                    String prefix = "w" + window + "t" + team + "a";
                    for (int actor = 0; actor < 4; actor++) {
                        testbed.send(
                                "w" + window + "g" + team % GRAPHS_PER_WINDOW,
                                prefix + actor,
                                prefix + (actor + 1) % 4,
                                startMillis + WINDOW_MILLIS * team / TEAMS_PER_WINDOW);
                    }
                }
                String end = "end" + window;
                testbed.mark(end, startMillis + WINDOW_MILLIS);
                testbed.awaitChange(parsed -> parsed.graph().equals(end));
                // The other cluster tasks finish the same step.
                Thread.sleep(2000);
                System.out.printf(
                        "window %2d: live heap %.0f MB, state stores %.0f MB, the API's copy of the log %.0f MB%n",
                        window + 1,
                        liveHeapBytes(service) / 1e6,
                        bytes(testbed.dataDirectory(), false) / 1e6,
                        bytes(testbed.dataDirectory(), true) / 1e6);
            }
        }
    }

    /** The class histogram collects garbage first, and ends with the total. */
    private static long liveHeapBytes(Process service) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, "" + service.pid(), "GC.class_histogram").start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
    }

    private static long bytes(Path directory, boolean ofView) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().contains("view@") == ofView)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
