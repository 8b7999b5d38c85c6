package org.dengraph.app.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;

/** A file that a flag names. It is checked before the work starts, and replaced only by a whole one. */
public final class OutputFile {
    private final Path path;

    /** What goes into a file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** {@code inUse} are the command's other files, which this one must not replace. */
    public OutputFile(String flag, Path path, List<Path> inUse) throws IOException {
        this.path = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
        Path folder = this.path.getParent();
        String prefix = flag + " " + path + ": ";
        if (folder == null || Files.isDirectory(path)) {
            throw new UsageException(prefix + "it is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new UsageException(prefix + "the folder " + folder + " does not exist");
        }
        if (!Files.isWritable(isDevice() ? path : folder) || (Files.exists(path) && !Files.isWritable(path))) {
            throw new UsageException(prefix + "no permission to write it");
        }
        for (Path other : inUse) {
            if (other.toAbsolutePath().normalize().equals(this.path.normalize())
                    || (Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other))) {
                throw new UsageException(prefix + "this command already uses that file; name another");
            }
        }
    }

    public void write(Content content) {
        Path draft = isDevice() ? path : path.resolveSibling(".dengraph-" + UUID.randomUUID());
        try {
            try (Writer out = Files.newBufferedWriter(draft)) {
                content.writeTo(out);
            } catch (IOException | RuntimeException e) {
                if (!draft.equals(path)) {
                    Files.deleteIfExists(draft);
                }
                throw e;
            }
            Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new FailureException("cannot write " + path + " (" + e.getMessage() + ")", e);
        }
    }

    /** Such as a pipe, which a rename would replace. */
    private boolean isDevice() {
        return Files.exists(path) && !Files.isRegularFile(path);
    }
}
