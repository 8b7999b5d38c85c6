package org.dengraph.app.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.FailureException;
import org.dengraph.app.broker.DirectoryLock;

/**
 * An instance's copy of the state on disk, in {@code DATA/state/NAME/ID.SLOT}. The id is that of the recorded settings,
 * so a copy from before a reset is never used, on whichever machine. The slot lets instances share a data directory.
 */
public record LocalState(Path directory, DirectoryLock lock) implements AutoCloseable {
    /** Takes the first slot that is free, and deletes copies from before a reset. */
    static LocalState claim(Path dataDirectory, String name, String id) {
        try {
            deleteUnused(dataDirectory, name, id + ".");
            for (int slot = 0; ; slot++) {
                Path directory = copiesOf(dataDirectory, name).resolve(id + "." + slot);
                DirectoryLock lock = DirectoryLock.tryAcquire(directory);
                if (lock != null) {
                    return new LocalState(directory, lock);
                }
            }
        } catch (IOException e) {
            throw new FailureException(
                    "cannot keep state in " + dataDirectory + " (" + FailureException.describe(e)
                            + "); choose another --data-dir",
                    e);
        }
    }

    /** Deletes a service's copies, but for those in use. */
    public static void delete(Path dataDirectory, String name) throws IOException {
        deleteUnused(dataDirectory, name, "/");
    }

    @Override
    public void close() {
        lock.close();
    }

    private static void deleteUnused(Path dataDirectory, String name, String keptPrefix) throws IOException {
        Path parent = copiesOf(dataDirectory, name);
        if (!Files.isDirectory(parent)) {
            return;
        }
        List<Path> copies;
        try (Stream<Path> listing = Files.list(parent)) {
            copies = listing.filter(Files::isDirectory).toList();
        }
        for (Path copy : copies) {
            String folder = copy.getFileName().toString();
            if (folder.matches("[0-9a-f-]{36}\\.[0-9]+") && !folder.startsWith(keptPrefix)) {
                try (DirectoryLock unused = DirectoryLock.tryAcquire(copy)) {
                    if (unused != null) {
                        Utils.delete(copy.toFile());
                    }
                }
            }
        }
    }

    private static Path copiesOf(Path dataDirectory, String name) {
        return dataDirectory.resolve("state").resolve(name);
    }
}
