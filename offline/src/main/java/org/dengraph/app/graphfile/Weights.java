package org.dengraph.app.graphfile;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.jspecify.annotations.Nullable;

/** The weights of a file's links. Whether {@code 1.200} or {@code 1,200} is above a thousand, its other weights tell. */
final class Weights {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern GROUP_OR_FRACTION = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final double MAX = 1e50;

    /** @param doubtful the text, if its mark is taken for a decimal one but could be a thousands mark */
    record Weight(double value, @Nullable String doubtful) {
        static final Weight ONE = new Weight(1, null);
    }

    private final boolean matter;
    private final DoubleArrayList values = new DoubleArrayList();
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private @Nullable String doubtfulExample;
    private boolean decimalPoint;
    private boolean decimalComma;
    private boolean given;
    private long negatives;

    /** Where weights do not matter, one that is of no use counts as 1. */
    Weights(boolean matter) {
        this.matter = matter;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches()
                || NUMBER.matcher(NumberText.plain(text).replace(',', '.')).matches();
    }

    /** One that is missing is 1. */
    Weight parse(@Nullable String cell) {
        String text = cell == null ? "" : cell.strip();
        if (text.isEmpty()) {
            return Weight.ONE;
        }
        boolean plain = NUMBER.matcher(text).matches();
        String number = plain ? text : NumberText.plain(text).replace(',', '.');
        double value = plain || NUMBER.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
        if (value != 0 && !(value >= 1 / MAX && value <= MAX)) {
            if (matter) {
                throw new BadEventException(
                        Reason.INVALID,
                        "the weight " + Excerpt.of(text)
                                + " is not a number from 1e-50 to 1e50; --unweighted ignores weights");
            }
            negatives += value < 0 ? 1 : 0;
            return Weight.ONE;
        }
        given = true;
        if (number.indexOf('.') >= 0) {
            if (GROUP_OR_FRACTION.matcher(text).matches()) {
                return new Weight(value, text);
            }
            decimalPoint |= text.lastIndexOf('.') > text.lastIndexOf(',');
            decimalComma |= text.lastIndexOf(',') > text.lastIndexOf('.');
        }
        return new Weight(value, null);
    }

    void add(Weight weight) {
        String doubtful = weight.doubtful();
        if (doubtful != null && doubtful.contains(",")) {
            doubtfulCommas.set(values.size());
            doubtfulExample = doubtful;
        } else if (doubtful != null) {
            doubtfulPoints.set(values.size());
        }
        values.add(weight.value());
    }

    int size() {
        return values.size();
    }

    /** Whether the file has any. */
    boolean areGiven() {
        return given;
    }

    long negatives() {
        return negatives;
    }

    /** The weights in the order of adding; an {@code IllegalArgumentException} if the file leaves them in doubt. */
    double[] settle() {
        if (matter && doubtfulExample != null && decimalPoint == decimalComma) {
            throw new IllegalArgumentException("the weight " + Excerpt.of(doubtfulExample)
                    + " could have a thousands mark or a decimal comma; write it with a point or without a mark");
        }
        double[] settled = values.toDoubleArray();
        if (decimalPoint != decimalComma) {
            (decimalPoint ? doubtfulCommas : doubtfulPoints)
                    .stream().forEach(link -> settled[link] = Math.rint(1000 * settled[link]));
        }
        return settled;
    }
}
