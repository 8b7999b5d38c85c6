package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.Random;

/**
 * An upper bound on the average degree of any k vertices: Lemma 3 of {@link DensestK}'s paper, made independent of
 * the search, since a sampled or sparsified search does not find the low-rank optimum that the lemma needs.
 *
 * <p>Let m bound all eigenvalues but the r largest. Then A is at most mI + WW' with W = V (Lambda - m)^(1/2), so a set
 * S has an average degree of at most m + |W'1_S|^2 / k. The last term is bounded two columns at a time, by trying
 * evenly spaced directions and allowing for the angle between them. The best r counts; r = 0 gives the largest
 * eigenvalue.
 */
final class SpectralBound {
    private static final int DIRECTIONS = 96;
    private static final int MAX_RANK = 4;
    private static final int ROWS_PER_MEMBER = 10;

    private final Spectrum positive;
    private final double normOutside;
    private final double residual;

    SpectralBound(Lanczos lanczos, Spectrum spectrum, Random random) {
        positive = spectrum.positive();
        normOutside = lanczos.normOutside(spectrum, random);
        residual = lanczos.residual(spectrum);
    }

    double averageDegree(int k, Runnable checkpoint) {
        double best = Double.POSITIVE_INFINITY;
        for (int rank = 0; rank <= Math.min(MAX_RANK, positive.rank()); rank++) {
            double rest = Math.max(normOutside, rank < positive.rank() ? positive.values()[rank] : 0);
            double bound = rest;
            for (int first = 0; first < rank; first += 2) {
                checkpoint.run();
                int end = Math.min(rank, first + 2);
                Spectrum plane = new Spectrum(
                        Arrays.stream(positive.values(), first, end)
                                .map(value -> Math.max(0, value - rest))
                                .toArray(),
                        Arrays.copyOfRange(positive.vectors(), first, end),
                        positive.converged());
                double length = longestSum(plane, k);
                bound += length * length / k;
            }
            best = Math.min(best, bound);
        }
        return (best + residual) * (1 + 1e-9) + 1e-7;
    }

    /** A bound on the length of the sum of any k rows of a factor of one or two columns. */
    private static double longestSum(Spectrum plane, int k) {
        double[] squaredLengthOf = plane.leverage();
        int[] rows = Vertices.top(squaredLengthOf, (int) Math.min(squaredLengthOf.length, (long) ROWS_PER_MEMBER * k));
        // Only the longest rows are looked at. Any other row adds at most the length of the shortest of them.
        double leftOut = rows.length == squaredLengthOf.length
                ? Double.NEGATIVE_INFINITY
                : Math.sqrt(Arrays.stream(rows)
                        .mapToDouble(row -> squaredLengthOf[row])
                        .min()
                        .orElseThrow());
        double[][] factor = plane.factor(rows, false);
        int directions = plane.rank() == 1 ? 2 : DIRECTIONS;
        double longest = 0;
        for (int i = 0; i < directions; i++) {
            double angle = 2 * Math.PI * i / directions;
            double[] direction = {StrictMath.cos(angle), StrictMath.sin(angle)};
            double[] values = Vectors.combine(factor, Arrays.copyOf(direction, plane.rank()));
            double sum = 0;
            for (int row : Vertices.top(values, k)) {
                sum += Math.max(values[row], leftOut);
            }
            longest = Math.max(longest, sum);
        }
        return plane.rank() == 1 ? longest : longest / StrictMath.cos(Math.PI / directions);
    }
}
