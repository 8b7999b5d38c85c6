package org.dengraph.app.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.input.json.JsonReader;
import org.dengraph.app.input.mail.MailCopies;
import org.dengraph.app.input.mail.MailReader;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.sort.EventSorter;
import org.dengraph.app.input.source.Compression;
import org.dengraph.app.input.source.Lines;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.table.Layout;
import org.dengraph.app.input.table.LayoutFinder;
import org.dengraph.app.input.table.TableReader;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.jspecify.annotations.Nullable;

/** Tells what a file holds from its content, whatever its name, and hands it to the reader for that. */
final class AnyFileReader {
    private static final int HEAD_BYTES = 1 << 17;
    private static final int MAX_HEAD_BYTES = 4 * EventRules.MAX_RECORD_BYTES;
    private static final int HEAD_LINES = 20;
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final Pattern ARRAY_START = Pattern.compile("\\[\\s*([\\[{\\]].*)?", Pattern.DOTALL);
    private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*([\"'}].*)?", Pattern.DOTALL);
    private static final Map<String, String> ADVICE_OF_MAGIC = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook or Outlook message; save it as CSV or .eml",
            "!BDN", "an Outlook data file; export it as mbox",
            "PAR1", "a Parquet file; export it as CSV or JSON Lines",
            "\u00fd7zXZ", "compressed with xz; unpack it, or pipe it in as -",
            "(\u00b5/\u00fd", "compressed with zstd; unpack it, or pipe it in as -",
            "SQLite format", "an SQLite database; export the table as CSV");

    private final ReadOptions options;
    private final EventSorter sorter;
    private final Console console;
    private @Nullable MailCopies copies;

    AnyFileReader(ReadOptions options, EventSorter sorter, Console console) {
        this.options = options;
        this.sorter = sorter;
        this.console = console;
    }

    /** Adds a file's or a folder's events to the sorter, and returns its lines of the summary. */
    List<String> read(Path path) {
        if (Files.isDirectory(path) && !path.toString().equals("-")) {
            RowCollector intake = new RowCollector(path.toString(), options, sorter, console);
            try {
                mail(intake).readFolder(path, console);
            } catch (IOException e) {
                throw RawFile.explain(path.toString(), e);
            } catch (UncheckedIOException e) {
                throw RawFile.explain(path.toString(), Objects.requireNonNull(e.getCause()));
            }
            return intake.finish();
        }
        try (TextFile file = TextFile.open(path, options.encoding(), console)) {
            return read(file);
        }
    }

    List<String> read(TextFile file) {
        RowCollector intake = new RowCollector(file.name(), options, sorter, console);
        try {
            ProgressMeter progress = file.showProgress();
            try (progress) {
                read(file, intake);
            }
        } catch (IOException e) {
            throw file.explain(e);
        } catch (UncheckedIOException e) {
            throw file.explain(Objects.requireNonNull(e.getCause()));
        }
        return intake.finish();
    }

    private MailReader mail(RowCollector intake) {
        copies = copies == null ? new MailCopies() : copies;
        return new MailReader(options, intake, copies);
    }

    private void read(TextFile file, RowCollector intake) throws IOException {
        try (InputStream in = file.raw().open()) {
            String start = Compression.peek(in, 512);
            boolean zip = start.startsWith("PK\u0003\u0004");
            if (zip || (start.startsWith("ustar", TAR_MAGIC_OFFSET) && start.contains("\0"))) {
                mail(intake).readArchive(in, zip);
                return;
            }
            ADVICE_OF_MAGIC.forEach((magic, advice) -> {
                if (start.startsWith(magic)) {
                    throw new UsageException(file.name() + " is " + advice);
                }
            });
        }
        byte[] undecoded = head(file.withoutGuessing());
        if (MailReader.isMail(undecoded)) {
            try (InputStream in = file.withoutGuessing()) {
                mail(intake).read(in, file.name());
            }
        } else if (isBinary(undecoded)) {
            throw new UsageException(file.name() + " is not a text file");
        } else {
            readText(file, EventRules.isAscii(undecoded, 0, undecoded.length) ? undecoded : head(file.utf8()), intake);
        }
    }

    private void readText(TextFile file, byte[] head, RowCollector intake) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(head));
        List<String> texts = new ArrayList<>();
        while (texts.size() < HEAD_LINES && lines.next()) {
            if (lines.isTooLong()) {
                texts.add(new String(head, 0, 100, StandardCharsets.UTF_8).strip());
            } else if (lines.commentMark() == 0 && !lines.text().isBlank()) {
                texts.add(lines.text().strip());
            }
        }
        String first = texts.isEmpty() ? "" : texts.get(0);
        long objects = texts.stream().filter(text -> text.startsWith("{\"")).count();
        boolean array = ARRAY_START.matcher(first).matches();
        if (array || OBJECT_START.matcher(first).matches() || 2 * objects > texts.size()) {
            boolean byLine = !array && (first.endsWith("}") || 2 * objects > Math.max(1, texts.size()));
            new JsonReader(file, head, byLine, options, intake).read();
            return;
        }
        Layout layout = new LayoutFinder(options, intake).find(head);
        if (layout != null) {
            new TableReader(file, layout, options, intake).read();
        } else if (!texts.isEmpty() || head.length >= MAX_HEAD_BYTES) {
            throw new UsageException(file.name() + " starts with no row that can be read: a line may be longer than the"
                    + " limit of 1 MiB, or a quote not closed");
        }
    }

    private static boolean isBinary(byte[] head) {
        int length = Math.min(head.length, 4096);
        int controls = 0;
        for (int at = 0; at < length; at++) {
            controls += (head[at] >= 0 && head[at] < '\t') || (head[at] > '\r' && head[at] < 0x1a) ? 1 : 0;
        }
        return controls > Math.max(8, length / 20);
    }

    /** The start of a file in whole lines; more of it if that has hardly any rows. */
    static byte[] head(InputStream stream) throws IOException {
        try (InputStream in = stream) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            Lines lines = new Lines(new ByteArrayInputStream(head));
            int rows = 0;
            while (rows < HEAD_LINES && lines.next()) {
                rows += lines.commentMark() == 0 && lines.textStart() < lines.end() ? 1 : 0;
            }
            if (head.length < HEAD_BYTES) {
                return head;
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
}
