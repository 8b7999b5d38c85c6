package org.dengraph.app.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Reason;
import org.dengraph.app.input.source.Lines;
import org.dengraph.app.input.time.TimeReader;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a table into rows and trimmed cells, with quotes as in RFC 4180. Unlike a CSV library it makes no string of a
 * cell, and a quote that never closes costs one line and not the rest of the file.
 */
public final class Rows {
    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    /** The warning for a row that {@link #mayBeNoComment}. */
    public static final String TAKEN_FOR_COMMENT =
            "this line is taken for a comment; a name that starts like one needs quotes";

    private final Lines lines;
    private final char delimiter;
    private final boolean isTerminated;
    private int[] startOfCell = new int[8];
    private int[] endOfCell = new int[8];
    private boolean[] hasDoubledQuote = new boolean[8];
    private int cells;
    private int width;
    private boolean comment;
    private @Nullable BadEventException problem;

    /** A search for a closing quote has failed up to here; repeating it for each line would take quadratic time. */
    private long singleLinesThrough;

    Rows(InputStream in, char delimiter, boolean isTerminated) {
        this.isTerminated = isTerminated;
        this.lines = new Lines(in);
        this.delimiter = delimiter;
    }

    /** Moves to the next row, if there is one. A comment is cut into cells too, since it may be a header. */
    public boolean next() throws IOException {
        if (!lines.next()) {
            return false;
        }
        cells = 0;
        width = 0;
        problem = lines.isTooLong() ? Lines.overLimit() : null;
        int mark = lines.commentMark();
        comment = mark > 0;
        int at = lines.textStart() + mark;
        while (at >= 0 && at < lines.end()) {
            at = cutCell(at);
        }
        if (at < 0) {
            lines.retract();
            width = 0;
            problem = new BadEventException(Reason.MALFORMED, "a quote is not closed within the limit of 1 MiB");
        }
        if (isTerminated
                && width > 0
                && lines.buffer()[endOfCell[width - 1] - 1] == ';'
                && --endOfCell[width - 1] == startOfCell[width - 1]) {
            width--;
        }
        if (delimiter == BLANKS) {
            joinTimes();
        }
        return true;
    }

    /** Returns where the next cell starts, or -1 if a quote is not closed. */
    private int cutCell(int from) {
        byte[] bytes = lines.buffer();
        int start = skipPadding(from);
        int at = start;
        if (bytes[at] == '"') {
            int closing = closingQuote(at + 1);
            if (closing < 0) {
                return -1;
            }
            at = skipPadding(closing + 1);
            if (at == lines.end() || (delimiter == BLANKS ? at > closing + 1 : bytes[at] == delimiter)) {
                add(start + 1, closing, true);
                return delimiter == BLANKS ? at : at + 1;
            }
            // As in "Smith, Ann" <ann@example.org>: the quotes are part of the cell, unless they span lines.
            if (lines.extraLines() > 0) {
                return -1;
            }
        }
        int end = lines.end();
        int alternative = delimiter == BLANKS ? '\t' : delimiter;
        while (at < end && bytes[at] != delimiter && bytes[at] != alternative) {
            at++;
        }
        add(start, at, false);
        return at + 1;
    }

    private int skipPadding(int from) {
        byte[] bytes = lines.buffer();
        int at = from;
        while (bytes[at] == ' ' || (bytes[at] == '\t' && delimiter != '\t')) {
            at++;
        }
        return at;
    }

    private int closingQuote(int from) {
        byte[] bytes = lines.buffer();
        int at = from;
        do {
            for (; at < lines.end(); at++) {
                if (bytes[at] == '"' && bytes[++at] != '"') {
                    return at - 1;
                }
            }
        } while (!comment && lines.number() > singleLinesThrough && lines.extend());
        singleLinesThrough = Math.max(singleLinesThrough, lines.number() + lines.extraLines());
        return -1;
    }

    private void add(int from, int to, boolean quoted) {
        byte[] bytes = lines.buffer();
        int start = from;
        int end = to;
        while (end > start && (bytes[end - 1] == ' ' || bytes[end - 1] == '\t')) {
            end--;
        }
        boolean doubledQuote = false;
        if (quoted) {
            while (start < end && bytes[start] == ' ') {
                start++;
            }
            for (int at = start; at < end; at++) {
                doubledQuote |= bytes[at] == '"';
            }
        }
        if (cells == startOfCell.length) {
            startOfCell = Arrays.copyOf(startOfCell, 2 * cells);
            endOfCell = Arrays.copyOf(endOfCell, 2 * cells);
            hasDoubledQuote = Arrays.copyOf(hasDoubledQuote, 2 * cells);
        }
        startOfCell[cells] = start;
        endOfCell[cells] = end;
        hasDoubledQuote[cells++] = doubledQuote;
        width = end > start ? cells : width;
    }

    /** Where blanks separate cells, a time such as {@code 12/31/2001 9:30 AM} has been cut to pieces. */
    private void joinTimes() {
        for (int clock = 1; clock < width; clock++) {
            byte[] bytes = lines.buffer();
            int start = startOfCell[clock];
            if (endOfCell[clock] - start < 4 || (bytes[start + 1] != ':' && bytes[start + 2] != ':')) {
                continue;
            }
            // The longest run of cells around the clock that reads as a time; RFC 2822 has four before and two after.
            for (int first = Math.max(0, clock - 4); first < clock; first++) {
                for (int last = Math.min(width - 1, clock + 2); last >= clock; last--) {
                    if (TimeReader.isDate(lenientText(startOfCell[first], endOfCell[last]))) {
                        endOfCell[first] = endOfCell[last];
                        System.arraycopy(startOfCell, last + 1, startOfCell, first + 1, width - last - 1);
                        System.arraycopy(endOfCell, last + 1, endOfCell, first + 1, width - last - 1);
                        System.arraycopy(hasDoubledQuote, last + 1, hasDoubledQuote, first + 1, width - last - 1);
                        width -= last - first;
                        return;
                    }
                }
            }
            return;
        }
    }

    public Lines lines() {
        return lines;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        return width;
    }

    public boolean isComment() {
        return comment;
    }

    /** Whether this comment may rather be a row whose first name starts with the mark, as in {@code #general,ann}. */
    public boolean mayBeNoComment() {
        return comment && lines.buffer()[lines.textStart() + lines.commentMark()] != ' ';
    }

    /** Why the row could not be cut into cells. */
    @Nullable
    public BadEventException problem() {
        return problem;
    }

    int start(int cell) {
        return cell < width ? startOfCell[cell] : 0;
    }

    int end(int cell) {
        return cell < width ? endOfCell[cell] : 0;
    }

    public boolean isEmpty(int cell) {
        return start(cell) == end(cell);
    }

    /** Whether the cell's text is exactly its bytes. */
    boolean isVerbatim(int cell) {
        return cell >= width || !hasDoubledQuote[cell];
    }

    /** A cell that must be valid UTF-8. */
    public String text(int cell) {
        String text = EventRules.utf8(lines.buffer(), start(cell), end(cell));
        return isVerbatim(cell) ? text : text.replace("\"\"", "\"");
    }

    /** The cell's value if it is up to 18 digits and nothing else, or -1. */
    long digits(int cell) {
        byte[] bytes = lines.buffer();
        int start = start(cell);
        int end = end(cell);
        long value = 0;
        for (int at = start; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return start == end || end - start > 18 ? -1 : value;
    }

    /** All cells, for a look at the layout. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int cell = 0; cell < width; cell++) {
            texts.add(lenientText(start(cell), end(cell)));
        }
        return texts;
    }

    private String lenientText(int start, int end) {
        return new String(lines.buffer(), start, end - start, StandardCharsets.UTF_8);
    }
}
