package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Communities;
import org.dengraph.model.window.Flips;
import org.dengraph.model.window.NameTable;
import org.dengraph.model.window.PairCounts;

/**
 * The live heap of what the count and cluster tasks hold, up to 10M close relations among 2M actors. It runs in a JVM
 * of its own with a heap of 2 GB.
 */
public final class HeapBenchmark {
    private static final int ACTORS = 2_000_000;
    private static final int RELATIONS = 10_000_000;
    private static final int RELATIONS_PER_STEP = 100_000;

    private HeapBenchmark() {}

    public static void main(String[] args) throws Exception {
        if (args.length > 0) {
            measure();
            return;
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        ProcessBuilder child = new ProcessBuilder(
                java, "-Xmx2g", "-XX:+UseG1GC", "-cp", classPath, HeapBenchmark.class.getName(), "child");
        if (child.inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException("10M close relations do not fit in 2 GB");
        }
    }

    private static void measure() {
        measureSmallGraphs();
        long emptyBytes = liveBytes();
        NameTable names = new NameTable();
        for (int actor = 0; actor < ACTORS; actor++) {
            byte[] name = ("user" + actor).getBytes(UTF_8);
            names.retain(names.numberOf(name, 0, name.length));
        }
        long namesBytes = liveBytes(names);
        System.out.printf("names: %.0f bytes each%n", (double) (namesBytes - emptyBytes) / ACTORS);
        measurePairs(namesBytes);
        measureAll(names, emptyBytes);
    }

    /** What a count task and a cluster task hold for a graph whose three actors are all close. */
    private static void measureSmallGraphs() {
        int graphs = 50_000;
        Settings settings = Settings.defaults();
        long emptyBytes = liveBytes();
        List<Object> held = new ArrayList<>();
        for (int graph = 0; graph < graphs; graph++) {
            NameTable names = new NameTable();
            Flips flips = new Flips(settings, names);
            PairCounts counts = new PairCounts(settings, flips);
            Communities communities = new Communities(EngineRun.ETA);
            byte[] actors = {'a', 'b', 'c'};
            for (int i = 0; i < 9; i++) {
                if (i / 3 != i % 3) {
                    counts.add(names.numberOf(actors, i / 3, i / 3 + 1), names.numberOf(actors, i % 3, i % 3 + 1), 3);
                }
            }
            flips.drain(
                    9,
                    (actor, other, close) ->
                            communities.setClose(new String(actor, UTF_8), new String(other, UTF_8), close));
            communities.step(0);
            held.addAll(List.of(counts, communities));
        }
        System.out.printf("a graph of three actors: %.0f bytes%n", (double) (liveBytes(held) - emptyBytes) / graphs);
    }

    private static void measurePairs(long namesBytes) {
        // The table is emptiest just after it has doubled, at 6.3M pairs.
        PairCounts alone = new PairCounts(false, (low, high, before, after) -> {});
        SplittableRandom random = new SplittableRandom(1);
        for (int pairs : new int[] {1_000_000, 6_300_000, RELATIONS}) {
            fill(alone, pairs, random);
            System.out.printf("%,d pairs: %.0f bytes each%n", pairs, (double) (liveBytes(alone) - namesBytes) / pairs);
        }
    }

    private static void measureAll(NameTable names, long emptyBytes) {
        Flips flips = new Flips(new Epsilon(1), names);
        PairCounts counts = new PairCounts(false, flips);
        Communities communities = new Communities(EngineRun.ETA);
        SplittableRandom random = new SplittableRandom(1);
        while (counts.size() < RELATIONS) {
            fill(counts, counts.size() + RELATIONS_PER_STEP, random);
            flips.drain(
                    Integer.MAX_VALUE,
                    (actor, other, close) ->
                            communities.setClose(new String(actor, UTF_8), new String(other, UTF_8), close));
            communities.step(counts.size());
        }
        System.out.printf(
                "%,d close relations with their names, counts and communities: %,.0f MB%n",
                communities.relations(), (liveBytes(counts, communities) - emptyBytes) / 1e6);
    }

    private static void fill(PairCounts counts, int pairs, SplittableRandom random) {
        while (counts.size() < pairs) {
            int source = random.nextInt(ACTORS);
            counts.add(source, (source + 1 + random.nextInt(ACTORS - 1)) % ACTORS, 1);
        }
    }

    static long liveBytes(Object... held) {
        try {
            System.gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        } finally {
            Reference.reachabilityFence(held);
        }
    }
}
