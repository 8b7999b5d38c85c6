package org.dengraph.benchmarks;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** A generated set of close relations that form one giant community, and random changes that keep its shape. */
final class Relations {
    enum Shape {
        /** Five relations for each actor; the chance of being an end of one falls with the actor's rank. */
        POWER_LAW,
        /** The same, with 100,000 further relations at one hub, where every second change happens. */
        HUB,
        /** A change cuts the ring or mends it. */
        RING
    }

    @FunctionalInterface
    interface FlipSink {
        void flip(String actor, String other, boolean close);
    }

    private static final int HUB_RELATIONS = 100_000;

    final String[] names;
    /** The hub's come first. */
    final long[] pairs;

    private final SplittableRandom random = new SplittableRandom(1);
    private final LongOpenHashSet present;
    private final Shape shape;
    private final int hubRelations;
    private final int ordinaryActors;
    private int cut = -1;

    Relations(Shape shape, int size) {
        this.shape = shape;
        hubRelations = shape == Shape.HUB ? HUB_RELATIONS : 0;
        ordinaryActors = shape == Shape.RING ? size : size / 5;
        names = new String[Math.max(ordinaryActors, 2 * hubRelations)];
        Arrays.setAll(names, actor -> "user" + actor);
        pairs = new long[size + hubRelations];
        present = new LongOpenHashSet(pairs.length);
        Arrays.setAll(pairs, at -> shape == Shape.RING ? pair(at, (at + 1) % size) : fresh(at));
    }

    static int low(long pair) {
        return (int) (pair >> 32);
    }

    static int high(long pair) {
        return (int) pair;
    }

    void forEach(BiConsumer<String, String> sink) {
        for (long pair : pairs) {
            sink.accept(names[low(pair)], names[high(pair)]);
        }
    }

    /** Half of the flips take a relation away and half add one. A ring gets one flip, whatever is asked. */
    void change(int flips, FlipSink sink) {
        if (shape == Shape.RING) {
            boolean mends = cut >= 0;
            int at = mends ? cut : random.nextInt(pairs.length);
            cut = mends ? -1 : at;
            sink.flip(names[low(pairs[at])], names[high(pairs[at])], mends);
            return;
        }
        for (int i = 0; i < flips / 2; i++) {
            int at = random.nextInt(shape == Shape.HUB && i % 2 == 0 ? hubRelations : pairs.length);
            long old = pairs[at];
            pairs[at] = fresh(at);
            present.remove(old);
            sink.flip(names[low(old)], names[high(old)], false);
            sink.flip(names[low(pairs[at])], names[high(pairs[at])], true);
        }
    }

    private long fresh(int at) {
        while (true) {
            long pair = at < hubRelations ? pair(0, random.nextInt(names.length)) : pair(skewed(), skewed());
            if (low(pair) != high(pair) && present.add(pair)) {
                return pair;
            }
        }
    }

    /** Gives degrees that follow a power law with exponent 3. */
    private int skewed() {
        double uniform = random.nextDouble();
        return (int) (ordinaryActors * uniform * uniform);
    }

    private static long pair(int actor, int other) {
        return (long) Math.min(actor, other) << 32 | Math.max(actor, other);
    }
}
