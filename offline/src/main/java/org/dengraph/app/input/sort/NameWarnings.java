package org.dengraph.app.input.sort;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.output.Console;

/** Warns of names that probably stand for one actor, or for none. Each kind of warning is given once. */
public final class NameWarnings {
    private static final Pattern WRITTEN_AS_FRACTION =
            Pattern.compile("-?\\d{1,30}(\\.0+|(\\.\\d{1,30})?[eE]\\+?\\d\\d?)");

    /** What data frames, databases and spreadsheets write for a missing value. */
    private static final List<String> PLACEHOLDERS = List.of(
            "NaN", "nan", "NA", "N/A", "n/a", "#N/A", "#n/a", "NULL", "null", "None", "<NA>", "\\N", "#REF!", "-");

    private final Console console;
    private boolean warnedOfCase;
    private boolean warnedOfSpelling;
    private boolean warnedOfPlaceholder;

    public NameWarnings(Console console) {
        this.console = console;
    }

    void check(ActorNumbering actors) {
        check(actors.names(), actors::contains);
    }

    /** {@code isName} says whether a text is among the names. */
    public void check(Collection<String> names, Predicate<String> isName) {
        warnedOfCase = warnedOfCase
                || warnOfTwins(
                        names,
                        isName,
                        name -> name.toLowerCase(Locale.ROOT),
                        "differ only by case",
                        "--ignore-case joins them");
        warnedOfSpelling = warnedOfSpelling
                || warnOfTwins(names, isName, NameWarnings::plain, "seem to be one", "write them alike to join them");
        for (String placeholder : PLACEHOLDERS) {
            if (!warnedOfPlaceholder && isName.test(placeholder)) {
                warnedOfPlaceholder = true;
                console.warn("the name " + Excerpt.of(placeholder)
                        + " may stand for a missing value, but counts as an actor; an empty cell is skipped");
            }
        }
    }

    private boolean warnOfTwins(
            Collection<String> names,
            Predicate<String> isName,
            UnaryOperator<String> fold,
            String likeness,
            String remedy) {
        Map<String, String> nameOfFolded = new HashMap<>();
        for (String name : names) {
            String folded = fold.apply(name);
            String twin = folded.equals(name) ? null : isName.test(folded) ? folded : nameOfFolded.put(folded, name);
            if (twin != null) {
                console.warn("some names " + likeness + ", as " + Excerpt.of(name) + " and " + Excerpt.of(twin)
                        + ", and count as different actors; " + remedy);
                return true;
            }
        }
        return false;
    }

    /** The number in {@code 12.0} or {@code 1.2E+01}, the address in {@code Ann <ann@example.org>}, or else the name in NFKC. */
    private static String plain(String name) {
        if (name.charAt(0) <= '9'
                && (name.indexOf('.') > 0 || name.indexOf('+') > 0)
                && WRITTEN_AS_FRACTION.matcher(name).matches()) {
            return new BigDecimal(name).stripTrailingZeros().toPlainString();
        }
        int bracket = name.endsWith(">") ? name.lastIndexOf('<') : -1;
        if (bracket >= 0 && name.indexOf('@', bracket) > 0) {
            return name.substring(bracket + 1, name.length() - 1).toLowerCase(Locale.ROOT);
        }
        for (int at = 0; at < name.length(); at++) {
            if (name.charAt(at) > 0x7f) {
                return Normalizer.normalize(name, Normalizer.Form.NFKC);
            }
        }
        return name;
    }
}
