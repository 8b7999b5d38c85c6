package org.dengraph.app.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.source.Archives;
import org.dengraph.app.input.source.Compression;
import org.dengraph.app.input.source.RawFile;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;

/**
 * Opens any file as text. This is how a format joins: it is known by its first bytes here, and written out as CSV or JSON
 * Lines. Event logs, edge lists and labels can then all be in it, with the same flags, warnings and limits.
 */
public final class FileOpener {
    private FileOpener() {}

    /** Opens a file, or standard input for {@code -}. An archive of several files stays as it is. */
    public static TextFile open(Path path, @Nullable Charset encoding, Console console) {
        return open(new RawFile(path, console), encoding, true, console);
    }

    /** Takes the file over. */
    public static TextFile open(RawFile raw, @Nullable Charset encoding, boolean opensArchives, Console console) {
        try {
            String start;
            try (InputStream in = raw.open()) {
                start = Compression.peek(in, 512);
            }
            if (start.startsWith("PAR1") && start.chars().anyMatch(c -> c < '\t')) {
                try (raw) {
                    return TextFile.of(
                            new RawFile(
                                    raw.name(),
                                    out -> new ParquetFile(raw).writeText(out),
                                    raw.maxUnpackedBytes(),
                                    console),
                            UTF_8,
                            true,
                            console);
                }
            }
            List<String> entries = Archives.isArchive(start) ? firstEntries(raw) : List.of();
            if (entries.stream().anyMatch(name -> name.startsWith("xl/"))) {
                try (raw) {
                    return TextFile.of(
                            new RawFile(
                                    raw.name(),
                                    out -> Workbook.writeCsv(raw, out, console),
                                    raw.maxUnpackedBytes(),
                                    console),
                            UTF_8,
                            false,
                            console);
                }
            }
            if (entries.contains("mimetype") || entries.contains("[Content_Types].xml")) {
                throw new UsageException(raw.name()
                        + " is an OpenDocument or Office file, and no xlsx workbook; save it as xlsx or CSV");
            }
            if (entries.size() == 1 && opensArchives) {
                try (raw) {
                    return open(
                            new RawFile(
                                    raw.name() + ":" + Excerpt.unquoted(entries.get(0)),
                                    out -> copyEntry(raw, entries.get(0), out),
                                    raw.maxUnpackedBytes(),
                                    console),
                            encoding,
                            false,
                            console);
                }
            }
            return TextFile.of(raw, encoding, false, console);
        } catch (IOException e) {
            raw.close();
            throw RawFile.explain(raw.name(), e);
        } catch (UsageException e) {
            raw.close();
            throw e;
        }
    }

    /** Enough of an archive's files to tell a workbook, a single file and several apart. */
    private static List<String> firstEntries(RawFile raw) throws IOException {
        List<String> names = new ArrayList<>();
        Archives.forEachEntry(
                raw,
                (name, content) -> (Archives.isAuxiliary(name) || names.add(name))
                        && names.size() < 12
                        && !name.startsWith("xl/"));
        return names;
    }

    private static void copyEntry(RawFile raw, String wanted, OutputStream out) throws IOException {
        Archives.forEachEntry(raw, (name, content) -> {
            if (name.equals(wanted)) {
                content.transferTo(out);
            }
            return !name.equals(wanted);
        });
    }

    /** One row of CSV. Every cell that is not empty is quoted, so that none is taken for a comment. */
    static String csvRow(Stream<String> cells) {
        return cells.map(cell -> cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(joining(",", "", "\n"));
    }
}
