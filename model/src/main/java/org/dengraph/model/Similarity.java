package org.dengraph.model;

import java.math.BigInteger;

/**
 * Under shared contacts, the share of an actor's best similarity that another contact must reach. It is a fraction in
 * (0, 1], kept in lowest terms and compared exactly.
 */
public record Similarity(long numerator, long denominator) {
    public Similarity {
        if (numerator < 1 || numerator > denominator) {
            throw new IllegalArgumentException(
                    "similarity must be above 0 and at most 1; got " + numerator + "/" + denominator);
        }
        long common = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .longValueExact();
        numerator /= common;
        denominator /= common;
    }

    /** Reads a fraction or a decimal in (0, 1], exactly. */
    public static Similarity parse(String text) {
        Fractions.Fraction fraction = Fractions.parse(text, "similarity", "5/6");
        if (fraction.denominator().bitLength() >= Long.SIZE) {
            throw new IllegalArgumentException("similarity has too many digits; got " + text);
        }
        return new Similarity(
                fraction.numerator().longValueExact(), fraction.denominator().longValueExact());
    }

    /** Whether a similarity reaches this share of the best one. Both are given as squares over one denominator. */
    public boolean isReached(long square, long bestSquare) {
        if (denominator > Integer.MAX_VALUE) {
            return timesSquare(square, denominator).compareTo(timesSquare(bestSquare, numerator)) >= 0;
        }
        long weight = denominator * denominator;
        long bestWeight = numerator * numerator;
        long high = Math.multiplyHigh(square, weight);
        long bestHigh = Math.multiplyHigh(bestSquare, bestWeight);
        return high == bestHigh ? Long.compareUnsigned(square * weight, bestSquare * bestWeight) >= 0 : high > bestHigh;
    }

    @Override
    public String toString() {
        return denominator == 1 ? "1" : numerator + "/" + denominator;
    }

    private static BigInteger timesSquare(long value, long factor) {
        return BigInteger.valueOf(factor).pow(2).multiply(BigInteger.valueOf(value));
    }
}
