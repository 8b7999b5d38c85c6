package org.dengraph.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The largest distance at which two actors are close. Distances are 1/n, so all that matters of an epsilon is the n
 * that it asks for: 0.33 and 1/4 are the same setting.
 *
 * @param interactionsEachWay what a close pair needs in each direction; 1 stands for any interaction in either
 */
public record Epsilon(long interactionsEachWay) {
    public Epsilon {
        if (interactionsEachWay < 1) {
            throw new IllegalArgumentException("interactions each way must be at least 1; got " + interactionsEachWay);
        }
    }

    /** Reads a fraction or a decimal in (0, 1], exactly. */
    public static Epsilon parse(String text) {
        Fractions.Fraction fraction = Fractions.parse(text, "epsilon", "1/3");
        BigDecimal needed = new BigDecimal(fraction.denominator())
                .divide(new BigDecimal(fraction.numerator()), 0, RoundingMode.CEILING);
        return new Epsilon(needed.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact());
    }

    /** The inverse of a pair's distance: the smaller of its two counts, but at least 1 if it has interacted at all. */
    public static long strength(long forward, long backward) {
        return Math.max(Math.min(forward, backward), forward > 0 || backward > 0 ? 1 : 0);
    }

    /** Whether a pair's {@link #strength}, or an actor's interactions with a target, amount to 1/epsilon. */
    public boolean isReachedBy(long interactions) {
        return interactions >= interactionsEachWay;
    }

    /** Whether a pair with these interaction counts in its two directions is close by the paper's distance. */
    public boolean isClose(long forward, long backward) {
        return isReachedBy(strength(forward, backward));
    }

    @Override
    public String toString() {
        return interactionsEachWay == 1 ? "1" : "1/" + interactionsEachWay;
    }
}
