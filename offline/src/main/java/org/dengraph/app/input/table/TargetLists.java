package org.dengraph.app.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.row.RowCollector;
import org.jspecify.annotations.Nullable;

/**
 * Splits a cell with several targets. A source is always one name, so a character that occurs in any of the file's
 * sources, as the comma in {@code Smith, Ann}, is no separator.
 */
final class TargetLists {
    /** The first of these that a cell holds is its separator. */
    static final String USUAL = ";|,";

    /** A mail server's trace writes {@code ann@example.org##Receive, Deliver}. */
    private static final Pattern WITH_STATUS = Pattern.compile("[^\\s@#]+@[^\\s#]+##");

    /** Goes through the whole file once more, for the usual separators that are in no source. */
    interface Survey {
        String separatorsInNoSource() throws IOException;
    }

    private final RowCollector intake;
    private final Survey survey;
    private final boolean guessing;
    private final boolean[] mayMarkList = new boolean[256];
    private @Nullable String separators;

    /** Without separators it guesses them. */
    TargetLists(@Nullable String separators, RowCollector intake, Survey survey) {
        this.intake = intake;
        this.survey = survey;
        this.separators = separators;
        guessing = separators == null;
        for (char c : (separators == null ? USUAL + "#" : separators).toCharArray()) {
            mayMarkList[c] = true;
        }
    }

    /** A quick test on a cell's bytes; false means that it is one name. */
    boolean mayBeList(byte[] bytes, int from, int to) {
        boolean marked = from < to && bytes[from] == '[';
        for (int at = from; at < to; at++) {
            marked |= mayMarkList[bytes[at] & 0xff];
        }
        return marked;
    }

    List<String> split(String cell) throws IOException {
        if (guessing && isLiteral(cell)) {
            return cut(cell.substring(1, cell.length() - 1), ",", true);
        }
        if (guessing && WITH_STATUS.matcher(cell).lookingAt()) {
            return cut(cell.replaceAll("##[^;]*", ""), ";", false);
        }
        if (separators == null) {
            separators = survey.separatorsInNoSource();
        }
        if (!guessing) {
            return cut(cell, separators, false);
        }
        for (int i = 0; i < separators.length(); i++) {
            char separator = separators.charAt(i);
            if (cell.indexOf(separator) >= 0) {
                // Between addresses, a comma separates even beside semicolons.
                List<String> all = cut(cell, separators, false);
                boolean addresses = all.stream().allMatch(name -> name.contains("@"));
                List<String> names = addresses ? all : cut(cell, String.valueOf(separator), false);
                if (separator == ',' && !addresses && names.size() > 1) {
                    intake.warnOnce(
                            "split",
                            Excerpt.of(cell) + " is read as " + names.size()
                                    + " targets; if it is one name, pass --target-separator none");
                }
                return names;
            }
        }
        if (cell.indexOf(';') >= 0
                || cell.indexOf('|') >= 0
                || cell.indexOf(',') != cell.lastIndexOf(',')
                || (cell.indexOf(',') >= 0 && !cell.contains(", "))) {
            intake.warnOnce(
                    "unsplit",
                    Excerpt.of(cell) + " is read as one target, since sources hold such characters too;"
                            + " --target-separator splits it");
        }
        return List.of(cell);
    }

    /** Whether the cell is a list as JSON or Python prints it. */
    private static boolean isLiteral(String cell) {
        if (!cell.startsWith("[") || !cell.endsWith("]")) {
            return false;
        }
        char first = cell.charAt(1);
        return first == '\''
                || first == '"'
                || first == ']'
                || cell.chars().allMatch(c -> "[], 0123456789".indexOf(c) >= 0);
    }

    /** Cuts outside double quotes; in a literal, also outside single ones. */
    private static List<String> cut(String cell, String separators, boolean literal) {
        List<String> names = new ArrayList<>();
        int start = 0;
        char quote = 0;
        for (int at = 0; at <= cell.length(); at++) {
            char c = at < cell.length() ? cell.charAt(at) : 0;
            if (at == cell.length() || (quote == 0 && separators.indexOf(c) >= 0)) {
                String name = cell.substring(start, at).strip();
                if (!name.isEmpty()) {
                    names.add(unquote(name, literal));
                    EventRules.checkTargets(names.size());
                }
                start = at + 1;
            } else if (quote == 0 ? c == '"' || (literal && c == '\'') : c == quote) {
                quote = quote == 0 ? c : 0;
            }
        }
        return names;
    }

    private static String unquote(String name, boolean literal) {
        char first = name.charAt(0);
        boolean quoted = (first == '"' || (literal && first == '\'')) && name.indexOf(first, 1) == name.length() - 1;
        return quoted ? name.substring(1, name.length() - 1) : name;
    }
}
