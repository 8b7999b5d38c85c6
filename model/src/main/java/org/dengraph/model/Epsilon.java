package org.dengraph.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/**
 * The largest distance at which two actors are close. Distances are 1/n, so all that matters of an epsilon is the n
 * that it asks for: 0.33 and 1/4 are the same setting.
 *
 * @param interactionsEachWay what a close pair needs in each direction; 1 stands for any interaction in either
 */
public record Epsilon(long interactionsEachWay) {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}(\\.[0-9]{0,18})?|\\.[0-9]{1,18}");

    public Epsilon {
        if (interactionsEachWay < 1) {
            throw new IllegalArgumentException("interactions each way must be at least 1; got " + interactionsEachWay);
        }
    }

    /** Reads a fraction or a decimal in (0, 1], exactly. */
    public static Epsilon parse(String text) {
        String[] parts = text.strip().split("\\s*/\\s*", -1);
        String divisor = parts.length == 2 ? parts[1] : "1";
        if (parts.length <= 2
                && NUMBER.matcher(parts[0]).matches()
                && NUMBER.matcher(divisor).matches()) {
            BigDecimal numerator = new BigDecimal(parts[0]);
            BigDecimal denominator = new BigDecimal(divisor);
            if (numerator.signum() > 0 && numerator.compareTo(denominator) <= 0) {
                BigDecimal needed = denominator.divide(numerator, 0, RoundingMode.CEILING);
                return new Epsilon(
                        needed.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact());
            }
        }
        throw new IllegalArgumentException(
                "epsilon must be a fraction or decimal above 0 and at most 1, such as 1/3; got " + text);
    }

    /** Whether a pair with these interaction counts in its two directions is close. */
    public boolean isClose(long forward, long backward) {
        return interactionsEachWay == 1
                ? forward > 0 || backward > 0
                : Math.min(forward, backward) >= interactionsEachWay;
    }

    @Override
    public String toString() {
        return interactionsEachWay == 1 ? "1" : "1/" + interactionsEachWay;
    }
}
