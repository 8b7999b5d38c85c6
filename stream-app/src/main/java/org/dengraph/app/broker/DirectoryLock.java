package org.dengraph.app.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other processes out of a directory. The system lets go of the lock when the process ends, however it does. */
public final class DirectoryLock implements AutoCloseable {
    /** Closing any channel on a file drops this process's lock on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final FileChannel channel;

    private DirectoryLock(Path directory, FileChannel channel) {
        this.directory = directory;
        this.channel = channel;
    }

    /** Creates the directory if need be and locks it. Null if someone else has. */
    public static @Nullable DirectoryLock tryAcquire(Path directory) throws IOException {
        Path real = Files.createDirectories(directory).toRealPath();
        synchronized (HELD) {
            if (!HELD.contains(real)) {
                FileChannel channel = FileChannel.open(
                        real.resolve("dengraph.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (channel.tryLock() != null) {
                    HELD.add(real);
                    return new DirectoryLock(real, channel);
                }
                channel.close();
            }
        }
        return null;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(directory);
        }
    }
}
