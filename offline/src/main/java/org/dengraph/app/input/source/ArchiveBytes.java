package org.dengraph.app.input.source;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.dengraph.app.event.EventRules;
import org.jspecify.annotations.Nullable;

/** The bytes beneath an archive. It limits an entry's header, since the library keeps a name of any length in the heap. */
final class ArchiveBytes extends BlockStream {
    private final InputStream in;
    private final byte[] unread = new byte[1 << 13];
    private long allowedBytes = Long.MAX_VALUE;
    private boolean inEntry;

    ArchiveBytes(InputStream in) {
        this.in = in;
    }

    /** Passes over the rest of the current entry, and reads the header of the next, if there is one. */
    @Nullable
    ArchiveEntry nextEntry(ArchiveInputStream<?> archive) throws IOException {
        while (inEntry) {
            inEntry = archive.read(unread) > 0;
        }
        allowedBytes = EventRules.MAX_RECORD_BYTES;
        ArchiveEntry entry = archive.getNextEntry();
        allowedBytes = Long.MAX_VALUE;
        inEntry = entry != null;
        return entry;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (allowedBytes < 0) {
            throw new IOException("the header of a file in it is longer than the limit of 1 MiB");
        }
        int read = in.read(into, offset, Math.min(length, EventRules.MAX_RECORD_BYTES));
        allowedBytes -= Math.max(read, 0);
        return read;
    }
}
