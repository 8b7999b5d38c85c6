package org.dengraph.app.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** Walks through zip and tar files, and tells the files in them that may hold data from those that only go along. */
public final class Archives {
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final Pattern AUXILIARY = Pattern.compile(
            "(?i)(.*/)?([._][^/]*|(readme|license|licence|citation|meta\\.)[^/]*|[^/]*\\.(crc|md|pdf|png|jpg))|(.*/)?(__MACOSX|_temporary|_delta_log|_spark_metadata)/.*");

    /** Takes a file of an archive, and says whether to go on. */
    @FunctionalInterface
    public interface EntryVisitor {
        boolean visit(String name, InputStream content) throws IOException;
    }

    private Archives() {}

    /** Takes the first 512 bytes, one to a character. */
    public static boolean isArchive(String start) {
        return isZip(start) || (start.startsWith("ustar", TAR_MAGIC_OFFSET) && start.contains("\0"));
    }

    /** Whether a path within a folder or an archive is that of a read-me, a checksum, a marker or the like. */
    public static boolean isAuxiliary(String path) {
        return AUXILIARY.matcher(path).matches();
    }

    public static void forEachEntry(RawFile file, EntryVisitor visitor) throws IOException {
        try (InputStream in = file.open()) {
            ArchiveBytes bytes = new ArchiveBytes(in);
            try (ArchiveInputStream<?> archive = isZip(Compression.peek(in, 4))
                    ? new ZipArchiveInputStream(bytes, "UTF-8", true, true)
                    : new TarArchiveInputStream(bytes, "UTF-8")) {
                ArchiveEntry entry = bytes.nextEntry(archive);
                while (entry != null && (entry.isDirectory() || visitor.visit(entry.getName(), archive))) {
                    entry = bytes.nextEntry(archive);
                }
            }
        }
    }

    private static boolean isZip(String start) {
        return start.startsWith("PK\u0003\u0004");
    }
}
