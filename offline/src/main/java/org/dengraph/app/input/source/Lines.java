package org.dengraph.app.input.source;

import static org.dengraph.app.event.EventRules.MAX_RECORD_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Reason;

/**
 * Cuts a stream into lines, with any line ends, in bounded memory and without copying. Before a line is cut, the buffer
 * holds more than the longest line allowed, or all that is left, so nothing that works on a line has to refill it.
 */
public final class Lines {
    private static final int LOOKAHEAD = MAX_RECORD_BYTES + 3;
    private static final int MAX_BUFFER = 4 * MAX_RECORD_BYTES;

    private final InputStream in;
    private byte[] buffer = new byte[1 << 13];
    private int limit;
    private boolean exhausted;

    private int start;
    private int end;
    private int firstEnd;
    private int next;
    private long number;
    private int extraLines;
    private boolean tooLong;

    public Lines(InputStream in) {
        this.in = in;
    }

    public static BadEventException overLimit() {
        return new BadEventException(Reason.LIMIT, "the line is longer than the limit of 1 MiB");
    }

    /** Moves to the next line, if there is one. A line over the limit is passed over and shows as empty. */
    public boolean next() throws IOException {
        refill();
        if (next >= limit) {
            return false;
        }
        number += 1 + extraLines;
        extraLines = 0;
        start = next;
        end = endOfLine(start);
        tooLong = end - start > MAX_RECORD_BYTES;
        if (tooLong) {
            skipToEndOfLine();
        }
        firstEnd = end;
        next = afterLineEnd(end);
        return true;
    }

    private void skipToEndOfLine() throws IOException {
        while (end >= limit - 1 && !exhausted) {
            next = end;
            refill();
            end = endOfLine(next);
        }
        start = end;
    }

    /** Adds the next line to this one, unless there is none or the two would pass the limit. */
    public boolean extend() {
        if (next >= limit || endOfLine(next) - start > MAX_RECORD_BYTES) {
            return false;
        }
        end = endOfLine(next);
        next = afterLineEnd(end);
        extraLines++;
        return true;
    }

    /** Gives back the lines that {@link #extend} added. */
    public void retract() {
        end = firstEnd;
        next = afterLineEnd(end);
        extraLines = 0;
    }

    private int endOfLine(int from) {
        byte[] bytes = buffer;
        int at = from;
        // The line feed that refill puts at the limit ends this loop.
        while (bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    private int afterLineEnd(int at) {
        return Math.min(limit, buffer[at] == '\r' && buffer[at + 1] == '\n' ? at + 2 : at + 1);
    }

    private void refill() throws IOException {
        while (!exhausted && limit - next < LOOKAHEAD) {
            System.arraycopy(buffer, next, buffer, 0, limit - next);
            if (limit > 0 && buffer.length < MAX_BUFFER) {
                buffer = Arrays.copyOf(buffer, buffer.length * 8);
            }
            limit -= next;
            next = 0;
            limit += in.readNBytes(buffer, limit, buffer.length - 1 - limit);
            exhausted = limit < buffer.length - 1;
            buffer[limit] = '\n';
        }
    }

    /** Holds the line from {@link #start} to {@link #end}, until the next call of {@link #next}. */
    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Counts from 1. */
    public long number() {
        return number;
    }

    public int extraLines() {
        return extraLines;
    }

    public boolean isTooLong() {
        return tooLong;
    }

    /** Where the line's text begins, after blanks and the byte-order mark of a file that was appended. */
    public int textStart() {
        int at = start;
        if (end - at >= 3
                && buffer[at] == (byte) 0xef
                && buffer[at + 1] == (byte) 0xbb
                && buffer[at + 2] == (byte) 0xbf) {
            at += 3;
        }
        while (at < end && buffer[at] == ' ') {
            at++;
        }
        return at;
    }

    /** The length of the mark that makes this line a comment, or 0. */
    public int commentMark() {
        int at = textStart();
        return buffer[at] == '#' || buffer[at] == '%' ? 1 : buffer[at] == '/' && buffer[at + 1] == '/' ? 2 : 0;
    }

    /** The line, with a replacement character for each stray byte. */
    public String text() {
        return new String(buffer, start, end - start, StandardCharsets.UTF_8);
    }
}
