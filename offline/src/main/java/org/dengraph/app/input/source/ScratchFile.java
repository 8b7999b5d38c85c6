package org.dengraph.app.input.source;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dengraph.app.FailureException;
import org.dengraph.app.output.Console;

/** A temporary file. On Unix it loses its name at once, so that not even a killed process leaves it behind. */
public final class ScratchFile implements AutoCloseable {
    private final Path folder;
    private final FileChannel channel;

    public ScratchFile(Console console) {
        String chosen = console.environment().getOrDefault("TMPDIR", "");
        folder = Path.of(chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
        try {
            channel = FileChannel.open(Files.createTempFile(folder, "dengraph-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw explain(e);
        }
    }

    public FileChannel channel() {
        return channel;
    }

    /** Writes at the end, and returns the new size. */
    public long append(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            return channel.position();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    public FailureException explain(IOException e) {
        return new FailureException(
                "cannot keep a temporary file in " + folder + " (" + e.getMessage()
                        + "); set TMPDIR to a folder with room",
                e);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw explain(e);
        }
    }
}
