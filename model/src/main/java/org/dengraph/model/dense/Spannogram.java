package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The candidates of Algorithm 1 of {@link DensestK}'s paper for one k and one low-rank matrix, in independent parts.
 *
 * <p>If all eigenvalues are positive, a candidate is the top k of a vector in their span. Otherwise it joins a set X
 * on one side to the best set Y on the other, where the sides are a bipartite graph's own, or else are drawn at
 * random several times. Only the vertices of highest leverage take part.
 */
final class Spannogram {
    private static final int SAMPLES_PER_PART = 8;
    private static final int EXACT_PARTS = 128;
    private static final double MAX_EXACT_COST = 1e14;

    private final Spectrum spectrum;
    private final @Nullable BitSet leftSide;
    private final int k;
    private final long seed;
    /** The directions to sample, or 0 for the exact search. */
    private final int samples;

    private final int[] kept;
    private final boolean twoSided;
    private final int draws;

    /**
     * @param spectrum for a bipartite graph, its positive eigenpairs, which are the singular ones of its two sides
     * @param keep how many vertices take part, on each side of a bipartite graph
     */
    Spannogram(Spectrum spectrum, @Nullable BitSet leftSide, int k, int keep, int samples, long seed) {
        this.spectrum = spectrum;
        this.leftSide = leftSide;
        this.k = k;
        this.seed = seed;
        this.samples = samples;
        double[] leverage = spectrum.leverage();
        kept = leftSide == null
                ? Vertices.ranked(leverage, Math.min(keep, leverage.length))
                : IntStream.concat(
                                topOfSide(leverage, leftSide, true, keep), topOfSide(leverage, leftSide, false, keep))
                        .toArray();
        twoSided = leftSide != null || spectrum.positive().rank() < spectrum.rank();
        draws = twoSided && leftSide == null ? 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(leverage.length)) : 1;
        if (samples == 0 && TopSets.cost(kept.length, spectrum.rank()) > MAX_EXACT_COST) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "the exact search of rank %d among %,d vertices would take days",
                    spectrum.rank(),
                    kept.length));
        }
    }

    private static IntStream topOfSide(double[] leverage, BitSet leftSide, boolean left, int keep) {
        int[] side = IntStream.range(0, leverage.length)
                .filter(vertex -> leftSide.get(vertex) == left)
                .toArray();
        double[] scores =
                Arrays.stream(side).mapToDouble(vertex -> leverage[vertex]).toArray();
        return Arrays.stream(Vertices.ranked(scores, Math.min(keep, side.length)))
                .map(row -> side[row]);
    }

    int parts() {
        return samples > 0 ? (samples - 1) / SAMPLES_PER_PART + 1 : draws * exactPartsPerDraw();
    }

    private int exactPartsPerDraw() {
        return Math.min(kept.length, Math.max(1, EXACT_PARTS / draws));
    }

    /** Hands over one part's candidates, each of k vertices. The first part has at least one. */
    void forEach(int part, Runnable checkpoint, Consumer<int[]> candidates) {
        if (part == 0 && twoSided) {
            // A random split can leave a side too small for any candidate, so this one makes sure that there is one.
            candidates.accept(Vertices.top(spectrum.leverage(), k));
        }
        Random coins = Vertices.random(seed, -1 - part % draws);
        BitSet left = leftSide == null ? new BitSet() : leftSide;
        for (int i = 0; i < kept.length && leftSide == null; i++) {
            left.set(kept[i], !twoSided || coins.nextBoolean());
        }
        Sides sides = new Sides(
                Arrays.stream(kept).filter(left::get).toArray(),
                Arrays.stream(kept).filter(vertex -> !left.get(vertex)).toArray());
        if (sides.minLeft > sides.maxLeft) {
            return;
        }
        if (samples == 0) {
            new TopSets(sides.leftFactor, sides.minLeft, sides.maxLeft, coins)
                    .forEach(
                            part / draws,
                            exactPartsPerDraw(),
                            checkpoint,
                            rows -> candidates.accept(sides.complete(rows)));
            return;
        }
        Random random = Vertices.random(seed, part);
        for (int sample = 0; sample < Math.min(SAMPLES_PER_PART, samples - part * SAMPLES_PER_PART); sample++) {
            checkpoint.run();
            double[] direction = Vectors.gaussian(spectrum.rank(), random);
            candidates.accept(sides.complete(sides.topAlong(direction)));
            candidates.accept(sides.complete(
                    sides.topAlong(Arrays.stream(direction).map(value -> -value).toArray())));
        }
    }

    /**
     * The low-rank matrix between two sides, as a product of two factors. If all eigenvalues are positive, every vertex
     * is on the left side.
     */
    private final class Sides {
        private final int[] left;
        private final int[] right;
        private final double[][] leftFactor;
        private final double[][] rightFactor;
        private final int minLeft;
        private final int maxLeft;

        Sides(int[] left, int[] right) {
            this.left = left;
            this.right = right;
            leftFactor = spectrum.factor(left, false);
            rightFactor = spectrum.factor(right, true);
            minLeft = Math.max(1, k - right.length);
            maxLeft = Math.min(left.length, twoSided ? k - 1 : k);
        }

        /**
         * The left rows that score highest in a direction. Their number is the one that gives the highest value when
         * the best right rows fill the set up to k.
         */
        int[] topAlong(double[] direction) {
            double[] scores = Vectors.combine(leftFactor, direction);
            if (minLeft == maxLeft) {
                return Vertices.top(scores, maxLeft);
            }
            int[] leftRows = Vertices.ranked(scores, maxLeft);
            double[][] leftSums = prefixSums(leftFactor, leftRows);
            double[] answer = Vectors.combine(rightFactor, leftSums[(minLeft + maxLeft) / 2]);
            double[][] rightSums = prefixSums(rightFactor, Vertices.ranked(answer, k - minLeft));
            double[] valueOf = new double[maxLeft - minLeft + 1];
            Arrays.setAll(valueOf, i -> Vectors.dot(leftSums[minLeft + i], rightSums[k - minLeft - i]));
            return Arrays.copyOf(leftRows, minLeft + Vertices.top(valueOf, 1)[0]);
        }

        /** Fills some left rows up to k vertices with the right rows that fit them best. */
        int[] complete(int[] leftRows) {
            int[] vertices = new int[k];
            double[] sum = new double[spectrum.rank()];
            for (int i = 0; i < leftRows.length; i++) {
                vertices[i] = left[leftRows[i]];
                for (int column = 0; column < sum.length; column++) {
                    sum[column] += leftFactor[column][leftRows[i]];
                }
            }
            int[] rightRows = Vertices.top(Vectors.combine(rightFactor, sum), k - leftRows.length);
            for (int i = 0; i < rightRows.length; i++) {
                vertices[leftRows.length + i] = right[rightRows[i]];
            }
            return vertices;
        }

        private double[][] prefixSums(double[][] factor, int[] rows) {
            double[][] sums = new double[rows.length + 1][factor.length];
            for (int i = 0; i < rows.length; i++) {
                for (int column = 0; column < factor.length; column++) {
                    sums[i + 1][column] = sums[i][column] + factor[column][rows[i]];
                }
            }
            return sums;
        }
    }
}
