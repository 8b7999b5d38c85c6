package org.dengraph.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Times {@code dengraph replay} as a user runs it, start-up included, beside awk counting the same file's pairs. The
 * argument {@code short} leaves out the run with ten times the events.
 */
public final class ReplayBenchmark {
    private static final int EVENTS = 5_000_000;
    private static final int PAIRS = 1_000_000;
    private static final int ACTORS = 200_000;
    private static final int TEAM = 20;
    private static final long START_SECONDS = 1_600_000_000;
    private static final long SECONDS_PER_FIVE_MILLION = 28 * 86_400;
    private static final int RUNS = 3;

    private ReplayBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path enron = PublicFiles.find("events/enron.csv").orElse(null);
        if (enron != null) {
            compare("Enron", enron, RUNS);
        }
        Path file = Files.createTempFile("dengraph-replay-", ".csv");
        try {
            generate(file, EVENTS, true);
            double sorted = compare("5M events in time order", file, RUNS);
            compareRules(file);
            generate(file, EVENTS, false);
            compare("5M events in random order", file, 1);
            if (!Arrays.asList(args).contains("short")) {
                generate(file, 10 * EVENTS, true);
                double tenfold = seconds(replay(file));
                System.out.printf(
                        "50M events in time order: replay %.2f s, %.1fx the time of 5M%n", tenfold, tenfold / sorted);
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Alternates the two programs, prints their medians, and returns replay's. */
    private static double compare(String name, Path file, int runs) throws IOException, InterruptedException {
        List<String> awk =
                List.of("awk", "-F,", "!count[$1 \",\" $2]++ { pairs++ } END { print pairs }", file.toString());
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        for (int run = 0; run < runs; run++) {
            ours[run] = seconds(replay(file));
            theirs[run] = seconds(awk);
        }
        Arrays.sort(ours);
        Arrays.sort(theirs);
        System.out.printf(
                "%s: replay %.2f s, awk %.2f s, %.2fx awk's time%n",
                name, ours[runs / 2], theirs[runs / 2], ours[runs / 2] / theirs[runs / 2]);
        return ours[runs / 2];
    }

    private static void compareRules(Path file) throws IOException, InterruptedException {
        double papers = 0;
        for (String rule : List.of("interactions", "shared-contacts", "shared-targets")) {
            List<String> command = new ArrayList<>(replay(file));
            command.addAll(List.of("--step", "1h", "--closeness", rule));
            double seconds = seconds(command);
            papers = papers == 0 ? seconds : papers;
            System.out.printf("the same at --step 1h, %s: %.2f s, %.1fx%n", rule, seconds, seconds / papers);
        }
    }

    private static List<String> replay(Path file) {
        return List.of(PublicFiles.ROOT.resolve("bin/dengraph").toString(), "replay", file.toString());
    }

    private static double seconds(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
        builder.environment().put("DENGRAPH_NO_BUILD", "1");
        long startNanos = System.nanoTime();
        int status = builder.start().waitFor();
        if (status != 0) {
            throw new IllegalStateException(command + " ended with status " + status);
        }
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /**
     * Events over 500,000 pairs of actors in both directions, nine pairs in ten within a team. Half of the events go to
     * any pair alike and half favour a few, so that relations keep becoming close and ending. More events last longer.
     */
    private static void generate(Path file, int events, boolean inTimeOrder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int[] oneOf = new int[PAIRS / 2];
        int[] otherOf = new int[PAIRS / 2];
        Set<Long> taken = new HashSet<>();
        for (int pair = 0; pair < oneOf.length; ) {
            int one = random.nextInt(ACTORS);
            int other = random.nextInt(10) == 0 ? random.nextInt(ACTORS) : one - one % TEAM + random.nextInt(TEAM);
            if (one != other && taken.add((long) Math.min(one, other) * ACTORS + Math.max(one, other))) {
                oneOf[pair] = one;
                otherOf[pair++] = other;
            }
        }
        long spanSeconds = SECONDS_PER_FIVE_MILLION * events / EVENTS;
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("source,target,time\n");
            for (long event = 0; event < events; event++) {
                // The even events go round all directed pairs, so that each of them occurs.
                boolean even = event % 2 == 0;
                int directed = (int) (even ? event / 2 * 618_031 % PAIRS : Math.pow(random.nextDouble(), 3) * PAIRS);
                int one = oneOf[directed / 2];
                int other = otherOf[directed / 2];
                long seconds = inTimeOrder ? event * spanSeconds / events : random.nextLong(spanSeconds);
                out.write("u" + (directed % 2 == 0 ? one + ",u" + other : other + ",u" + one) + ","
                        + (START_SECONDS + seconds) + "\n");
            }
        }
    }
}
