package org.dengraph.app.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.table.Rows;
import org.dengraph.app.input.table.Sample;
import org.dengraph.app.input.table.Sample.Row;
import org.jspecify.annotations.Nullable;

/** An edge list's delimiter, header and columns, found from its first rows. */
final class EdgeLayout {
    /** KONECT's widest rows have a source, a target, a weight and a time. */
    static final int MAX_UNNAMED_COLUMNS = 4;

    private static final Pattern KONECT = Pattern.compile("\\s*%\\s*(sym|asym|bip)\\b");
    private static final Pattern SNAP_DIRECTED = Pattern.compile("(?im)^#\\s*directed graph");
    private static final Predicate<String> DATE = Pattern.compile(
                    "^\\d{1,4}([-/.])\\d\\d?\\1\\d{2,4}(?![.\\d])|\\d:\\d\\d:\\d\\d(?![:\\p{XDigit}])")
            .asPredicate();
    private static final Predicate<String> EPOCH = Pattern.compile(
                    "[3-9]\\d{8}(\\.\\d+)?|[12]\\d{9}(\\d{3}){0,3}(\\.\\d+)?|[3-9]\\d{11}")
            .asMatchPredicate();
    /** A decimal comma, or the attributes that NetworkX writes. */
    private static final Predicate<String> THIRD_WORD =
            Pattern.compile("[\\d.]+(,\\d+)?|\\{.*").asMatchPredicate();

    private static final List<String> WEIGHT_HEADERS =
            List.of("w", "weights", "value", "strength", "score", "n", "amount");

    private final GraphOptions options;
    private final String declaredKind;
    private final Sample data;
    private final Headers headers;
    private final @Nullable Row heading;

    EdgeLayout(String fileName, byte[] head, GraphOptions options) throws IOException {
        this.options = options;
        String start = new String(head, UTF_8);
        Matcher konect = KONECT.matcher(start);
        declaredKind = konect.lookingAt()
                ? konect.group(1)
                : SNAP_DIRECTED.matcher(start).find() ? "asym" : "";
        String delimiters = Sample.delimiters(head);
        Sample sample = Sample.ofTwoOrMore(
                head, delimiters.length() > 1 && weightHidesComma(head) ? "\t" + Rows.BLANKS : delimiters);
        Row named = namedHeader(fileName, sample);
        heading = named != null
                ? named
                : delimiters.length() == 1 && sample.rows().size() < 3
                        ? sample.rows().get(0)
                        : lastHeading(sample.dataBelow(0));
        data = sample.dataBelow(heading == null ? 0 : heading.line());
        List<String> names =
                heading == null || (named == null && heading.cells().size() != data.width())
                        ? List.of()
                        : heading.cells();
        if (!names.isEmpty()
                && data.width() == names.size() + 1
                && data.rows().get(0).cell(0).equals("1")
                && data.column(0).stream().distinct().count() == data.rows().size()) {
            // R writes row numbers without a header above them.
            names = Stream.concat(Stream.of(""), names.stream()).toList();
        }
        headers = new Headers(fileName, names, options.reading());
    }

    private static boolean weightHidesComma(byte[] head) throws IOException {
        Sample words = Sample.of(head, Rows.BLANKS).dataBelow(0);
        Predicate<String> plain = Pattern.compile("[^,;|]+").asMatchPredicate();
        return words.mostly(0, plain) && words.mostly(1, plain) && words.mostly(2, THIRD_WORD);
    }

    /** Whether the header says that the first two columns are not a source and a target, as {@code source,weight} does. */
    boolean contradictsPositions() {
        List<String> names = headers.names();
        return IntStream.range(0, names.size())
                .anyMatch(at -> names.get(at).length() > 1
                        && ((at != 0 && Field.SOURCE.isSuggestedBy(names.get(at)))
                                || (at != 1 && Field.TARGET.isSuggestedBy(names.get(at)))
                                || (at < 2
                                        && (Field.COUNT.isCalled(names.get(at))
                                                || Field.isLikeTime(names.get(at))
                                                || WEIGHT_HEADERS.contains(
                                                        names.get(at).toLowerCase(Locale.ROOT))))));
    }

    /** A row that names source and target with words that are no vertices. A comment must be as wide as the data. */
    private @Nullable Row namedHeader(String fileName, Sample sample) {
        int rowsAbove = 0;
        for (Row row : sample.rows()) {
            Headers candidate = new Headers(fileName, row.cells(), options.reading());
            if (candidate.hasActors()) {
                Sample below = sample.dataBelow(row.line());
                int source = candidate.candidates(Field.SOURCE).get(0);
                boolean couldBeVertex = row.cell(source).length() < 3
                        || Character.isDigit(
                                row.cell(source).charAt(row.cell(source).length() - 1));
                boolean fits = below.rows().isEmpty()
                        || below.width() == row.cells().size()
                        || (!row.comment()
                                && (rowsAbove == 0 || below.width() > 2 || sample.delimiter() != Rows.BLANKS));
                if (fits && !(couldBeVertex && (rowsAbove > 0 || hasLike(below, row.cell(source))))) {
                    return row;
                }
            }
            rowsAbove += row.comment() ? 0 : 1;
        }
        return null;
    }

    /** Whether some vertex is named like this but for its number, or like this with a single letter. */
    private static boolean hasLike(Sample sample, String name) {
        String stem = name.replaceFirst("\\d++$", "");
        Predicate<String> like = Pattern.compile(name.length() == 1 ? "\\p{L}" : Pattern.quote(stem) + "\\d*")
                .asMatchPredicate();
        return sample.rows().stream().anyMatch(row -> like.test(row.cell(0)) || like.test(row.cell(1)));
    }

    /** The last of up to three leading rows that lack a target, or have words where all later rows have numbers. */
    private static @Nullable Row lastHeading(Sample sample) {
        Row heading = null;
        for (Row row :
                sample.rows().subList(0, Math.min(3, Math.max(0, sample.rows().size() - 2)))) {
            Sample below = sample.dataBelow(row.line());
            boolean wordsOverNumbers = row.cells().stream().noneMatch(Weights::isNumber)
                    && IntStream.range(0, row.cells().size())
                            .anyMatch(column -> below.column(column).stream().allMatch(Weights::isNumber));
            if (row.cells().size() < 2
                    || wordsOverNumbers
                    || isNumberedPair(row, below)
                    || row.cells().stream()
                            .allMatch(cell -> cell.length() > 3
                                    && Stream.of(Field.values()).anyMatch(field -> field.isCalled(cell))
                                    && !hasLike(below, cell))) {
                heading = row;
            }
        }
        return heading;
    }

    /** As in {@code person_a,person_b} above names that look nothing like it. */
    private static boolean isNumberedPair(Row row, Sample below) {
        String stem = row.cell(0).replaceFirst("(?i)(1|[ _]a)$", "");
        return stem.length() > 2
                && !stem.equals(row.cell(0))
                && Character.isLetter(stem.charAt(0))
                && stem.equals(row.cell(1).replaceFirst("(?i)(2|[ _]b)$", ""))
                && below.rows().stream()
                        .noneMatch(other ->
                                other.cell(0).startsWith(stem) || other.cell(1).startsWith(stem));
    }

    /** Whether this is rather a log of events: its header names a time, or a column plainly holds one. */
    boolean hasTimes() {
        if (headers.hasActors()) {
            return !headers.candidates(Field.TIME).isEmpty()
                    || IntStream.range(0, headers.names().size())
                            .anyMatch(
                                    at -> Field.isLikeTime(headers.names().get(at)) && data.mostly(at, DATE.or(EPOCH)));
        }
        return !isDeclared()
                && data.width() > 2
                && IntStream.range(0, data.width())
                        .anyMatch(column -> data.mostly(column, DATE)
                                || (data.mostly(column, EPOCH)
                                        && (column > 1 || (column == 0 && !data.mostly(1, EPOCH)))));
    }

    Sample data() {
        return data;
    }

    /** The last line that is no data, or null. */
    @Nullable
    Row heading() {
        return heading;
    }

    boolean hasNamedColumns() {
        return !options.columns().isEmpty() || headers.hasActors();
    }

    List<String> headerNames() {
        return headers.names();
    }

    boolean isDirected() {
        int type = headers.names().indexOf("Type");
        return declaredKind.equals("asym") || (type >= 0 && data.mostly(type, "directed"::equalsIgnoreCase));
    }

    /** Whether a comment names the format, and so what its columns mean. */
    boolean isDeclared() {
        return !declaredKind.isEmpty();
    }

    boolean isTwoMode() {
        return options.twoMode() || declaredKind.equals("bip");
    }

    /** The position of the source, the target or the weight ({@link Field#COUNT}); -1 if there is no weight. */
    int column(Field field) {
        if (!options.columns().isEmpty()) {
            return options.columns().indexOf(field);
        }
        int named =
                headers.hasActors() || options.reading().headerOfField().containsKey(field) ? headers.find(field) : -1;
        if (named >= 0) {
            return named;
        }
        if (field != Field.COUNT) {
            return field == Field.SOURCE ? 0 : 1;
        }
        if (headers.hasActors()) {
            return IntStream.range(0, headers.names().size())
                    .filter(at ->
                            WEIGHT_HEADERS.contains(headers.names().get(at).toLowerCase(Locale.ROOT))
                                    && data.mostly(at, Weights::isNumber))
                    .findFirst()
                    .orElse(-1);
        }
        return data.width() <= 2 || data.mostly(2, Weights::isNumber) ? 2 : -1;
    }

    /** Whether the rest of each row is a dictionary of attributes, as NetworkX writes it. */
    boolean hasDictionaries() {
        return !hasNamedColumns() && data.mostly(2, cell -> cell.startsWith("{"));
    }
}
