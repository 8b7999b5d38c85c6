package org.dengraph.app.graphfile;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.graphfile.Weights.Weight;
import org.dengraph.model.graph.Graph;

/**
 * Matrix Market: the entry (i, j) links vertex i to vertex j. A general matrix is directed, a symmetric one is not, and
 * one that is not square is a bipartite graph of rows and columns.
 */
final class MatrixMarketReader {
    private final BufferedReader in;
    private final GraphCollector draft;
    private int rows;
    private int columns;
    private int firstColumnVertex;
    private boolean directed;

    MatrixMarketReader(BufferedReader in, GraphCollector draft) {
        this.in = in;
        this.draft = draft;
    }

    Graph read() throws IOException {
        String banner;
        do {
            banner = Objects.requireNonNullElse(in.readLine(), "%").toLowerCase(Locale.ROOT);
            draft.nextLine();
        } while (banner.isBlank());
        boolean sparse = banner.contains("coordinate");
        if ((!sparse && !banner.contains("array")) || banner.contains("complex")) {
            throw draft.mistake(
                    "expected '%%MatrixMarket matrix', then coordinate or array, then real, integer or pattern");
        }
        List<String> sizes = WordReader.nextLine(in, draft);
        if (sizes.size() != (sparse ? 3 : 2)) {
            throw draft.mistake("expected the numbers of rows" + (sparse ? ", columns and entries" : " and columns"));
        }
        rows = draft.whole(sizes.get(0), 0, Integer.MAX_VALUE, "number of rows");
        columns = draft.whole(sizes.get(1), 0, Integer.MAX_VALUE, "number of columns");
        boolean symmetric = banner.contains("symmetric") || banner.contains("hermitian");
        if (symmetric && rows != columns) {
            throw draft.mistake("a symmetric matrix must be square");
        }
        if (rows != columns || (draft.options().twoMode() && !symmetric)) {
            draft.addNumbered("row:", rows);
            draft.addNumbered("column:", columns);
            draft.putLeft(0, rows);
            firstColumnVertex = rows;
        } else {
            draft.addNumbered("", rows);
            directed = !symmetric;
        }
        if (sparse) {
            readEntries(draft.whole(sizes.get(2), 0, Integer.MAX_VALUE, "number of entries"));
        } else {
            readArray(symmetric, banner.contains("skew"));
        }
        if (!WordReader.nextLine(in, draft).isEmpty()) {
            throw draft.mistake("there are more entries than the header says");
        }
        return draft.finish("Matrix Market");
    }

    private void readEntries(int entries) throws IOException {
        for (int entry = 0; entry < entries; entry++) {
            List<String> words = WordReader.nextLine(in, draft);
            if (words.size() < 2) {
                throw draft.mistake(
                        words.isEmpty()
                                ? "the file ends after " + NumberText.grouped(entry) + " of its "
                                        + NumberText.grouped(entries) + " entries"
                                : "an entry needs a row and a column");
            }
            link(
                    draft.whole(words.get(0), 1, rows, "row") - 1,
                    draft.whole(words.get(1), 1, columns, "column") - 1,
                    draft.weight(words.size() > 2 ? words.get(2) : null));
        }
    }

    /** Values come by column, and of a symmetric matrix only those from the diagonal down. */
    private void readArray(boolean symmetric, boolean withoutDiagonal) throws IOException {
        for (int column = 0; column < columns; column++) {
            for (int row = !symmetric ? 0 : withoutDiagonal ? column + 1 : column; row < rows; row++) {
                List<String> words = WordReader.nextLine(in, draft);
                if (words.size() != 1 || !Weights.isNumber(words.get(0))) {
                    throw draft.mistake("expected one number, for row " + (row + 1) + " of column " + (column + 1));
                }
                Weight weight = draft.weight(words.get(0));
                if (weight.value() != 0) {
                    link(row, column, weight);
                }
            }
        }
    }

    private void link(int row, int column, Weight weight) {
        draft.link(row, firstColumnVertex + column, weight, directed);
    }
}
