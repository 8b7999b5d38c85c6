package org.dengraph.app.input.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.input.ReaderInputStream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.jspecify.annotations.Nullable;

/**
 * A text file as people save it: compressed or not, in UTF-8, UTF-16 or Windows-1252. It can be read any number of
 * times. A byte-order mark decides the encoding, else the caller, else the whole file's bytes.
 */
public final class TextFile implements AutoCloseable {
    private static final List<Map.Entry<String, String>> ENCODING_OF_MARK = List.of(
            Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
            Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
            Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
            Map.entry("\u00ff\u00fe", "UTF-16LE"),
            Map.entry("\u00fe\u00ff", "UTF-16BE"));

    /** The most that {@link #head} gives. */
    public static final int MAX_HEAD_BYTES = 4 * EventRules.MAX_RECORD_BYTES;

    private static final int HEAD_BYTES = 1 << 17;
    private static final int HEAD_LINES = 20;

    private final RawFile raw;
    private final Console console;
    private int markLength;
    private boolean hasPlainCells;
    private @Nullable Charset encoding;

    private TextFile(RawFile raw, @Nullable Charset encoding, Console console) {
        this.raw = raw;
        this.encoding = encoding;
        this.console = console;
    }

    /** Opens a file, or standard input for {@code -}. Without an encoding it is detected. */
    public static TextFile open(Path path, @Nullable Charset encoding, Console console) {
        return of(new RawFile(path, console), encoding, false, console);
    }

    /** Takes the file over. {@code hasPlainCells} says that each cell is known to be one value, and no list. */
    public static TextFile of(RawFile raw, @Nullable Charset encoding, boolean hasPlainCells, Console console) {
        TextFile file = new TextFile(raw, encoding, console);
        file.hasPlainCells = hasPlainCells;
        try (InputStream in = file.raw.open()) {
            file.inspect(Compression.peek(in, 200));
            return file;
        } catch (IOException e) {
            file.close();
            throw file.explain(e);
        }
    }

    private void inspect(String start) {
        for (Map.Entry<String, String> mark : ENCODING_OF_MARK) {
            if (start.startsWith(mark.getKey())) {
                markLength = mark.getKey().length();
                encoding = Charset.forName(mark.getValue());
                return;
            }
        }
        int[] zerosAtParity = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zerosAtParity[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (encoding == null && Math.abs(zerosAtParity[0] - zerosAtParity[1]) > start.length() / 4) {
            encoding = zerosAtParity[0] > zerosAtParity[1] ? UTF_16BE : UTF_16LE;
        }
    }

    /** What messages call this file. */
    public String name() {
        return raw.name();
    }

    /** The text from its start. Pass what it throws to {@link #explain}. */
    public BufferedReader reader() throws IOException {
        return new BufferedReader(new InputStreamReader(utf8(), UTF_8.newDecoder()), 1 << 16);
    }

    /** The sentence for a failure to read this file. */
    public UsageException explain(IOException e) {
        return e instanceof CharacterCodingException
                ? new UsageException(
                        name() + " is not valid " + (encoding == null ? UTF_8 : encoding)
                                + "; name its encoding with --encoding",
                        e)
                : RawFile.explain(name(), e);
    }

    /** Shows how far reading has come, until the result is closed. */
    public ProgressMeter showProgress() throws IOException {
        ProgressMeter progress = new ProgressMeter("reading", raw.size(), console);
        raw.onPosition(progress::reach);
        return progress;
    }

    public boolean hasPlainCells() {
        return hasPlainCells;
    }

    /** The start of a stream in whole lines; more of it if that has hardly any rows. It closes the stream. */
    public static byte[] head(InputStream stream) throws IOException {
        try (InputStream in = stream) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            if (head.length < HEAD_BYTES) {
                return head;
            }
            Lines lines = new Lines(new ByteArrayInputStream(head));
            int rows = 0;
            while (rows < HEAD_LINES && lines.next()) {
                rows += lines.commentMark() == 0 && lines.textStart() < lines.end() ? 1 : 0;
            }
            if (rows < HEAD_LINES) {
                head = Arrays.copyOf(head, MAX_HEAD_BYTES);
                return Arrays.copyOf(head, HEAD_BYTES + in.readNBytes(head, HEAD_BYTES, MAX_HEAD_BYTES - HEAD_BYTES));
            }
            int end = head.length;
            while (head[end - 1] != '\n' && head[end - 1] != '\r') {
                end--;
            }
            return Arrays.copyOf(head, end);
        }
    }

    public RawFile raw() {
        return raw;
    }

    /** For the summary: the encoding, unless it is the usual one. */
    public String encodingNote() {
        return encoding == null || encoding.equals(UTF_8) ? "" : encoding + ", ";
    }

    /** The text in UTF-8. A file that is mostly UTF-8 keeps its stray bytes, for the caller to reject their rows. */
    public InputStream utf8() throws IOException {
        return encoding == null ? new UntilNonAscii(raw.open()) : withoutGuessing();
    }

    /** The text in UTF-8 if its encoding is known by now, else the bytes as they are. */
    public InputStream withoutGuessing() throws IOException {
        InputStream in = raw.open();
        in.skipNBytes(markLength);
        return encoding == null ? in : transcode(in, encoding);
    }

    private static InputStream transcode(InputStream in, Charset from) throws IOException {
        return from.equals(UTF_8)
                ? in
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(in, from.newDecoder()))
                        .setCharset(UTF_8)
                        .get();
    }

    private Charset guessEncoding() throws IOException {
        if (encoding == null) {
            if (isMostlyUtf8()) {
                encoding = UTF_8;
            } else {
                encoding = Charset.forName("windows-1252");
                console.warn(name() + " is not UTF-8 and is read as Windows-1252; --encoding names another encoding");
            }
        }
        return encoding;
    }

    private boolean isMostlyUtf8() throws IOException {
        long wellFormedLessStray = 0;
        int awaited = 0;
        byte[] block = new byte[1 << 16];
        try (InputStream in = raw.open()) {
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                for (int i = 0; i < read; i++) {
                    int b = block[i] & 0xff;
                    if (awaited > 0 && (b & 0xc0) == 0x80) {
                        // The lead byte was counted as stray.
                        wellFormedLessStray += --awaited == 0 ? 2 : 0;
                    } else {
                        awaited = b < 0xc2 || b > 0xf4 ? 0 : b < 0xe0 ? 1 : b < 0xf0 ? 2 : 3;
                        wellFormedLessStray -= b >>> 7;
                    }
                }
            }
        }
        return wellFormedLessStray >= 0;
    }

    @Override
    public void close() {
        raw.close();
    }

    /** Passes ASCII through, so that only a file with other bytes pays for a look at all of it. */
    private final class UntilNonAscii extends BlockStream {
        private InputStream in;
        private boolean decided;

        UntilNonAscii(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = in.read(into, offset, length);
            if (decided || EventRules.isAscii(into, offset, offset + read)) {
                return read;
            }
            decided = true;
            InputStream again = new ByteArrayInputStream(Arrays.copyOfRange(into, offset, offset + read));
            in = transcode(new SequenceInputStream(again, in), guessEncoding());
            return in.read(into, offset, length);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
