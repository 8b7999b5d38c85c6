package org.dengraph.benchmarks;

import java.util.Arrays;
import java.util.function.Supplier;

/** A result and the time that it took. */
record Timed<T>(T result, double seconds) {
    static <T> Timed<T> once(Supplier<T> work) {
        long startNanos = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - startNanos) / 1e9);
    }

    /** The median of some runs, after one that warms up and gives the result. */
    static <T> Timed<T> median(int runs, Supplier<T> work) {
        T result = work.get();
        double[] seconds = new double[runs];
        Arrays.setAll(seconds, run -> once(work).seconds());
        Arrays.sort(seconds);
        return new Timed<>(result, seconds[runs / 2]);
    }
}
