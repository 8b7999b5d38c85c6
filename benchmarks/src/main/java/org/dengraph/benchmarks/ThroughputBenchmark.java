package org.dengraph.benchmarks;

import java.util.ArrayList;
import java.util.List;

/**
 * The service end to end on a filled topic, beside a topology that only parses and one that counts pairs in the
 * idiomatic way. The arguments, each optional, are the number of events, {@code alone} to leave the peers out, {@code rules} to run the other rules too, and flags
 * for {@code serve}.
 */
public final class ThroughputBenchmark {

    private ThroughputBenchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> flags = new ArrayList<>(List.of(args));
        long events = args.length > 0 && args[0].matches("[0-9]+") ? Long.parseLong(flags.remove(0)) : 4_000_000;
        boolean alone = flags.remove("alone");
        List<String> rules = flags.remove("rules") ? List.of("shared-contacts", "shared-targets") : List.of();
        try (Testbed testbed = new Testbed();
                ThroughputRun run = new ThroughputRun(testbed, events)) {
            run.fill();
            run.warmBroker(List.of());

            double ours = run.serviceRate(flags);
            if (!alone) {
                double parse = run.parseOnlyRate();
                System.out.printf(
                        "parse only: %,.0f events/s; the service has %.0f%% of it%n", parse, 100 * ours / parse);
                double count = run.countRate();
                System.out.printf(
                        "repartition and count(): %,.0f events/s; the service is %.1fx%n", count, ours / count);
                for (String rule : rules) {
                    testbed.reset();
                    System.out.printf(
                            "%s: %.1fx count()%n", rule, run.serviceRate(List.of("--closeness", rule)) / count);
                }
            }
        }
    }
}
