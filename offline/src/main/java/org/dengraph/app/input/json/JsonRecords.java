package org.dengraph.app.input.json;

import static org.dengraph.app.event.EventRules.MAX_RECORD_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.dengraph.app.input.source.Lines;

/**
 * Cuts JSON into records without parsing them, so that a bad or huge one costs only itself: the lines of JSON Lines,
 * the elements of an array, or objects that follow each other over several lines each.
 */
final class JsonRecords {
    /** Takes the records of a file. */
    interface Visitor {
        /** Returns whether to go on. */
        boolean record(byte[] bytes, int from, int to, long line);

        default void tooLong(long line) {}

        default void other(String kind) {}

        /** The file ends before its array does. */
        default void cutShort() {}
    }

    private final Visitor visitor;
    private byte[] record = new byte[1 << 10];
    private int length;
    private long line = 1;
    private long recordLine;
    private int depth;
    private int previous;
    private boolean inString;
    private boolean escaped;
    private boolean inArray;
    private boolean inComment;

    private JsonRecords(Visitor visitor) {
        this.visitor = visitor;
    }

    static void byLine(InputStream in, Visitor visitor) throws IOException {
        Lines lines = new Lines(in);
        while (lines.next()) {
            int start = lines.textStart();
            if (lines.isTooLong()) {
                visitor.tooLong(lines.number());
            } else if (lines.commentMark() > 0) {
                visitor.other("comment");
            } else if (lines.buffer()[start] != '{' && lines.text().isBlank()) {
                visitor.other("blank");
            } else if (!visitor.record(lines.buffer(), start, lines.end(), lines.number())) {
                return;
            }
        }
    }

    /** With {@code oneArray}, whatever follows the first array is not read. */
    static void byBrackets(InputStream in, boolean oneArray, Visitor visitor) throws IOException {
        JsonRecords records = new JsonRecords(visitor);
        byte[] block = new byte[1 << 16];
        for (int read = in.read(block); read >= 0; read = in.read(block)) {
            for (int at = 0; at < read; at++) {
                if (!records.take(block[at]) || (oneArray && !records.inArray)) {
                    return;
                }
            }
        }
        if (records.emit() && records.inArray) {
            visitor.cutShort();
        }
    }

    private boolean take(byte b) {
        boolean lineEnd = b == '\n' || b == '\r';
        line += lineEnd && !(b == '\n' && previous == '\r') ? 1 : 0;
        previous = b;
        if (inString) {
            // No JSON string spans lines, so a lost quote does not turn the rest of the file inside out.
            inString = !lineEnd && (escaped || b != '"');
            escaped = !escaped && b == '\\';
            append(b);
            return true;
        }
        if (depth == 0) {
            inComment = !lineEnd && (inComment || (length == 0 && (b == '#' || b == '/')));
            if (inComment || (length == 0 && (b == ' ' || b == '\t'))) {
                return true;
            }
            if (lineEnd || b == ',' || b == (inArray ? ']' : '[')) {
                inArray ^= b == '[' || b == ']';
                return emit();
            }
        }
        append(b);
        inString = b == '"';
        escaped = false;
        if (b == '{' || b == '[') {
            depth++;
        } else if ((b == '}' || b == ']') && depth > 0 && --depth == 0) {
            return emit();
        }
        return true;
    }

    private void append(byte b) {
        recordLine = length == 0 ? line : recordLine;
        if (length <= MAX_RECORD_BYTES) {
            record = length < record.length ? record : Arrays.copyOf(record, 2 * length);
            record[length++] = b;
        }
    }

    private boolean emit() {
        int end = length;
        length = 0;
        if (end > MAX_RECORD_BYTES) {
            visitor.tooLong(recordLine);
            return true;
        }
        return end == 0 || visitor.record(record, 0, end, recordLine);
    }
}
