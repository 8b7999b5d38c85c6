package org.dengraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.broker.Ports;

/** What {@code serve} with its embedded broker costs while nothing is sent, with a community waiting to expire. It needs Linux. */
public final class IdleBenchmark {
    private static final Duration SETTLING = Duration.ofSeconds(60);
    private static final Duration MEASURED = Duration.ofSeconds(60);

    private IdleBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path directory = Files.createTempDirectory("dengraph-idle");
        String launcher = PublicFiles.ROOT.resolve("bin/dengraph").toString();
        String port = "" + Ports.free();
        Path log = directory.resolve("log");
        Process service = new ProcessBuilder(
                        launcher, "serve", "--data-dir", directory.toString(), "--kafka-port", port, "--http-port", "0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            while (service.isAlive() && !Files.readString(log).contains("Ready")) {
                Thread.sleep(100);
            }
            Path events = Files.writeString(
                    directory.resolve("events.csv"),
                    "source,target,time,count\n"
                            + "a,b,NOW,3\nb,a,NOW,3\na,c,NOW,3\nc,a,NOW,3\n"
                                    .replace("NOW", "" + System.currentTimeMillis()));
            if (new ProcessBuilder(launcher, "send", events.toString(), "--kafka-port", port, "--wait")
                            .inheritIO()
                            .start()
                            .waitFor()
                    != 0) {
                throw new IllegalStateException("send failed");
            }
            Thread.sleep(SETTLING.toMillis());
            Duration cpuBefore = service.info().totalCpuDuration().orElseThrow();
            long bytesBefore = bytesBelow(directory);
            Thread.sleep(MEASURED.toMillis());
            System.out.printf(
                    "at rest: %.1f%% of a core, %.0f KB written a minute%n",
                    100.0
                            * (double) service.info()
                                    .totalCpuDuration()
                                    .orElseThrow()
                                    .minus(cpuBefore)
                                    .toMillis()
                            / (double) MEASURED.toMillis(),
                    (double) (bytesBelow(directory) - bytesBefore) / 1000 / (double) MEASURED.toMinutes());
        } finally {
            Testbed.stop(service);
            Utils.delete(directory.toFile());
        }
    }

    /** Files only grow within so short a time. */
    private static long bytesBelow(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
