package org.dengraph.app.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.format.FileOpener;
import org.dengraph.app.input.format.ForeignFormats;
import org.dengraph.app.input.json.JsonReader;
import org.dengraph.app.input.mail.MailCopies;
import org.dengraph.app.input.mail.MailReader;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.sort.EventSorter;
import org.dengraph.app.input.source.Archives;
import org.dengraph.app.input.source.Compression;
import org.dengraph.app.input.source.Lines;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.table.Layout;
import org.dengraph.app.input.table.LayoutFinder;
import org.dengraph.app.input.table.Sample;
import org.dengraph.app.input.table.TableReader;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.jspecify.annotations.Nullable;

/** Tells what a file holds from its content, whatever its name, and hands it to the reader for that. */
final class AnyFileReader {
    private static final int HEAD_LINES = 20;

    /** A folder or an archive is mail if one of so many of its first files is. */
    private static final int FILES_LOOKED_AT = 50;

    private static final Pattern ARRAY_START = Pattern.compile("\\[\\s*([\\[{\\]].*)?", Pattern.DOTALL);
    private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*([\"'}].*)?", Pattern.DOTALL);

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
            try {
                return readFolder(path);
            } catch (IOException e) {
                throw RawFile.explain(path.toString(), e);
            } catch (UncheckedIOException e) {
                throw RawFile.explain(path.toString(), Objects.requireNonNull(e.getCause()));
            }
        }
        try (TextFile file = FileOpener.open(path, options.encoding(), console)) {
            return read(file);
        }
    }

    List<String> read(TextFile file) {
        return read(file, true);
    }

    private List<String> read(TextFile file, boolean opensArchives) {
        try {
            ProgressMeter progress = file.showProgress();
            try (progress;
                    InputStream in = file.raw().open()) {
                if (opensArchives && Archives.isArchive(Compression.peek(in, 512))) {
                    return readArchive(file.raw());
                }
                RowCollector intake = new RowCollector(file.name(), options, sorter, console);
                read(file, intake);
                return intake.finish();
            }
        } catch (IOException e) {
            throw file.explain(e);
        } catch (UncheckedIOException e) {
            throw file.explain(Objects.requireNonNull(e.getCause()));
        }
    }

    private List<String> readFolder(Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            files = tree.filter(Files::isRegularFile).sorted().toList();
        }
        for (Path file : files.subList(0, Math.min(FILES_LOOKED_AT, files.size()))) {
            try (InputStream in = Files.newInputStream(file)) {
                if (MailReader.isMail(TextFile.head(Compression.unpack(in)))) {
                    RowCollector intake = new RowCollector(folder.toString(), options, sorter, console);
                    mail(intake).readFiles(files, console);
                    return intake.finish();
                }
            } catch (IOException e) {
                throw RawFile.explain(file.toString(), e);
            }
        }
        List<String> summary = new ArrayList<>();
        files.stream()
                .filter(file -> !Archives.isAuxiliary(folder.relativize(file).toString()))
                .forEach(file -> summary.addAll(read(file)));
        return requireSome(summary, folder.toString());
    }

    private List<String> readArchive(RawFile archive) throws IOException {
        int[] others = {0};
        boolean[] isMail = {false};
        Archives.forEachEntry(archive, (name, content) -> {
            isMail[0] = MailReader.isMail(content.readNBytes(1 << 17));
            return !isMail[0] && ++others[0] < FILES_LOOKED_AT;
        });
        if (isMail[0]) {
            RowCollector intake = new RowCollector(archive.name(), options, sorter, console);
            mail(intake).readArchive(archive);
            return intake.finish();
        }
        List<String> summary = new ArrayList<>();
        Archives.forEachEntry(archive, (name, content) -> {
            if (!Archives.isAuxiliary(name)) {
                try (TextFile part = FileOpener.open(
                        new RawFile(
                                archive.name() + ":" + Excerpt.unquoted(name),
                                content::transferTo,
                                archive.maxUnpackedBytes(),
                                console),
                        options.encoding(),
                        false,
                        console)) {
                    summary.addAll(read(part, false));
                }
            }
            return true;
        });
        return requireSome(summary, archive.name());
    }

    private static List<String> requireSome(List<String> summary, String name) {
        if (summary.isEmpty()) {
            throw new UsageException(name + " holds no mail and no event files");
        }
        return summary;
    }

    private MailReader mail(RowCollector intake) {
        copies = copies == null ? new MailCopies() : copies;
        return new MailReader(options, intake, copies);
    }

    private void read(TextFile file, RowCollector intake) throws IOException {
        byte[] undecoded = TextFile.head(file.withoutGuessing());
        ForeignFormats.refuse(file.name(), undecoded);
        if (MailReader.isMail(undecoded)) {
            try (InputStream in = file.withoutGuessing()) {
                mail(intake).read(in, file.name());
            }
        } else if (isBinary(undecoded)) {
            throw new UsageException(file.name() + " is not a text file");
        } else {
            readText(
                    file,
                    EventRules.isAscii(undecoded, 0, undecoded.length) ? undecoded : TextFile.head(file.utf8()),
                    intake);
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
        Sample table = Sample.ofTwoOrMore(head, ",;\t").dataBelow(0);
        int mailColumn = MailReader.columnOfMessages(table, options);
        if (mailColumn >= 0) {
            try (InputStream in = file.utf8()) {
                mail(intake).readColumn(table.rowsOf(in), mailColumn);
            }
            return;
        }
        Layout layout = new LayoutFinder(options, intake).find(head);
        if (layout != null) {
            new TableReader(file, layout, options, intake).read();
        } else if (!texts.isEmpty() || head.length >= TextFile.MAX_HEAD_BYTES) {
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
}
