package org.dengraph.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads the settings that are a fraction or a decimal in (0, 1], without rounding. */
final class Fractions {
    private static final int MAX_DECIMALS = 18;
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}(\\.[0-9]{0,18})?|\\.[0-9]{1,18}");

    /** In lowest terms. */
    record Fraction(BigInteger numerator, BigInteger denominator) {}

    private Fractions() {}

    /** The setting's name and an example of its value go into the message for bad text. */
    static Fraction parse(String text, String setting, String example) {
        String[] parts = text.strip().split("\\s*/\\s*", -1);
        String divisor = parts.length == 2 ? parts[1] : "1";
        if (parts.length <= 2
                && NUMBER.matcher(parts[0]).matches()
                && NUMBER.matcher(divisor).matches()) {
            BigInteger numerator = scaled(parts[0]);
            BigInteger denominator = scaled(divisor);
            if (numerator.signum() > 0 && numerator.compareTo(denominator) <= 0) {
                BigInteger common = numerator.gcd(denominator);
                return new Fraction(numerator.divide(common), denominator.divide(common));
            }
        }
        throw new IllegalArgumentException(
                setting + " must be a fraction or decimal above 0 and at most 1, such as " + example + "; got " + text);
    }

    private static BigInteger scaled(String number) {
        return new BigDecimal(number).movePointRight(MAX_DECIMALS).toBigIntegerExact();
    }
}
