package org.dengraph.app.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.graphfile.Weights.Weight;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.table.ColumnHints;
import org.dengraph.app.input.table.Rows;
import org.dengraph.app.input.table.Sample.Row;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/** A table with a link in each row: SNAP, KONECT, NetworkX and CSV. A few bad rows are skipped with a warning. */
final class EdgeListReader {
    private static final Pattern WEIGHT_IN_DICTIONARY =
            Pattern.compile("['\"]weight['\"]:\\s*(?:[\\w.]+\\()?([^\\s,)}]+)");
    private static final int MAX_WARNINGS = 3;
    /** With more than one bad row in this many, the layout is more likely wrong than the rows. */
    private static final int ROWS_PER_BAD_ROW = 10;

    private final EdgeLayout layout;
    private final GraphCollector draft;
    private final int sourceColumn;
    private final int targetColumn;
    private final int weightColumn;
    private final int maxWidth;
    private final boolean dictionaries;
    private final boolean directed;
    private final boolean twoMode;
    private final int usualWidth;
    private final boolean unnamedWeights;

    private EdgeListReader(EdgeLayout layout, GraphCollector draft) {
        this.layout = layout;
        this.draft = draft;
        sourceColumn = layout.column(Field.SOURCE);
        targetColumn = layout.column(Field.TARGET);
        weightColumn = layout.column(Field.COUNT);
        dictionaries = layout.hasDictionaries();
        directed = layout.isDirected();
        twoMode = layout.isTwoMode();
        usualWidth = layout.data().width();
        unnamedWeights = weightColumn >= 0 && !layout.hasNamedColumns();
        int width = Math.max(usualWidth, layout.headerNames().size());
        maxWidth = dictionaries || !draft.options().columns().isEmpty()
                ? Integer.MAX_VALUE
                : layout.hasNamedColumns() ? width : Math.max(3, width);
    }

    static Graph read(TextFile file, EdgeLayout layout, GraphCollector draft) throws IOException {
        EdgeListReader reader = new EdgeListReader(layout, draft);
        reader.checkLayout();
        long links;
        try (InputStream in = file.utf8()) {
            links = reader.readRows(layout.data().rowsOf(in));
        }
        Graph graph = draft.finish(reader.description());
        if (reader.unnamedWeights && !layout.isDeclared() && graph.isWeighted() && links > 2L * graph.edgeCount()) {
            draft.warn(
                    "pairs repeat, and column 3 is added up as their weight; if it holds times, add --columns source,target,time");
        }
        return graph;
    }

    private void checkLayout() {
        if (layout.hasNamedColumns() || dictionaries) {
            return;
        }
        int width = layout.data().width();
        boolean wordsInRows = layout.data().delimiter() == Rows.BLANKS && width > 3 && weightColumn < 0;
        if (width > EdgeLayout.MAX_UNNAMED_COLUMNS || wordsInRows || (layout.contradictsPositions() && width > 0)) {
            throw draft.unreadable("has " + width + " columns and no header that names a source and a target; "
                    + ColumnHints.advice(
                            layout.data(), layout.headerNames(), draft.options().reading(), false));
        }
        Row heading = layout.heading();
        if (heading != null) {
            draft.warn("line " + heading.line() + " is taken for a heading: "
                    + Excerpt.of(String.join(" ", heading.cells())));
        }
    }

    /** Returns how many rows were good. */
    private long readRows(Rows rows) throws IOException {
        Row heading = layout.heading();
        long good = 0;
        boolean warnedOfComment = false;
        long bad = 0;
        String firstProblem = "";
        while (rows.next()) {
            long line = rows.lines().number();
            if (rows.mayBeNoComment()
                    && rows.width() == usualWidth
                    && usualWidth > 0
                    && (heading == null || line > heading.line())
                    && !warnedOfComment
                    && (good > 0 || !String.join(" ", rows.texts()).matches("(?i).*(from|source|node).*"))) {
                draft.warn("line " + line + ": " + Rows.TAKEN_FOR_COMMENT);
                warnedOfComment = true;
            }
            if (rows.isComment()
                    || (heading != null && line <= heading.line())
                    || (rows.width() == 0 && rows.problem() == null)) {
                continue;
            }
            draft.atLine(line);
            try {
                if (!repeatsHeader(rows)) {
                    readRow(rows);
                    good++;
                }
            } catch (BadEventException e) {
                if (draft.options().reading().strict()) {
                    throw e;
                }
                String problem = "line " + line + ": " + e.getMessage();
                firstProblem = bad == 0 ? problem : firstProblem;
                if (++bad <= MAX_WARNINGS) {
                    draft.warn("skipped " + problem);
                }
            }
        }
        if (bad > 0 && bad > (good + bad) / ROWS_PER_BAD_ROW) {
            throw draft.unreadable("cannot be read as an edge list: " + NumberText.grouped(bad) + " of "
                    + NumberText.amount(good + bad, "row") + " failed, first " + firstProblem);
        } else if (bad > MAX_WARNINGS) {
            draft.warn("skipped " + NumberText.amount(bad, "row") + " in all; --strict stops at the first");
        }
        return good;
    }

    /** Files that were joined end to end have their header more than once. */
    private boolean repeatsHeader(Rows rows) {
        List<String> names = layout.headerNames();
        return !names.isEmpty()
                && rows.text(0).equals(names.get(0))
                && rows.texts().equals(names);
    }

    private void readRow(Rows rows) {
        BadEventException problem = rows.problem();
        if (problem != null) {
            throw problem;
        }
        String source = draft.name(rows.text(sourceColumn), "source");
        String target = draft.name(rows.text(targetColumn), "target");
        String weightText = weightText(rows);
        // In a list of pairs, a third word that is no number is most likely the rest of a name.
        boolean strayWord = unnamedWeights && rows.width() > usualWidth && !Weights.isNumber(rows.text(weightColumn));
        if (rows.width() > maxWidth || strayWord) {
            throw new BadEventException(
                    Reason.MALFORMED,
                    "the row " + Excerpt.of(String.join(" ", rows.texts()))
                            + " has more cells than the others; quote a name that holds the delimiter");
        }
        Weight weight = draft.weight(weightText);
        int from = draft.vertex(twoMode ? "left:" + source : source);
        if (twoMode) {
            draft.putLeft(from, from + 1);
        }
        draft.link(from, draft.vertex(twoMode ? "right:" + target : target), weight, directed);
    }

    private @Nullable String weightText(Rows rows) {
        if (dictionaries) {
            Matcher weight = WEIGHT_IN_DICTIONARY.matcher(String.join(" ", rows.texts()));
            return weight.find() ? weight.group(1) : null;
        }
        return weightColumn < 0 ? null : rows.text(weightColumn);
    }

    private String description() {
        return "edge list separated by " + layout.data().delimiterName() + ", source in column " + (sourceColumn + 1)
                + ", target in " + (targetColumn + 1)
                + (weightColumn >= 0 && weightColumn < layout.data().width()
                        ? ", weight in " + (weightColumn + 1)
                        : "");
    }
}
