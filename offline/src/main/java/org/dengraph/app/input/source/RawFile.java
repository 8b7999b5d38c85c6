package org.dengraph.app.input.source;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.dengraph.app.UsageException;
import org.dengraph.app.output.Console;

/**
 * A file's bytes, to be read any number of times: encoding and date order are decided from the whole file. Standard
 * input and pipes are copied to a temporary file for that.
 */
public final class RawFile implements AutoCloseable {
    private final String name;
    private final FileChannel channel;
    private LongConsumer onPosition = position -> {};

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A temporary file with what another one holds. It refuses to grow beyond a limit, so that no small file can fill the disk. */
    public RawFile(String name, Content content, long maxBytes, Console console) throws IOException {
        this.name = name;
        channel = fill(content, maxBytes, console);
    }

    public RawFile(Path path, Console console) {
        boolean standardInput = path.toString().equals("-");
        name = standardInput ? "standard input" : path.toString();
        try {
            if (standardInput) {
                channel = copy(console.in(), console);
            } else if (Files.isDirectory(path)) {
                throw new UsageException(name + " is a folder, not a file");
            } else if (Files.isRegularFile(path) || !Files.exists(path)) {
                channel = FileChannel.open(path);
            } else {
                try (InputStream pipe = new FileInputStream(path.toFile())) {
                    channel = copy(pipe, console);
                }
            }
        } catch (IOException e) {
            throw explain(name, e);
        }
    }

    private static FileChannel copy(InputStream in, Console console) throws IOException {
        return fill(in::transferTo, Long.MAX_VALUE, console);
    }

    private static FileChannel fill(Content content, long maxBytes, Console console) throws IOException {
        ScratchFile scratch = new ScratchFile(console);
        OutputStream sink = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (scratch.append(ByteBuffer.wrap(bytes, offset, length)) > maxBytes) {
                    throw new IOException("it unpacks to more than the limit of 1 GiB or 1,000 times its size");
                }
            }
        };
        try (OutputStream out = new BufferedOutputStream(sink, 1 << 16)) {
            content.writeTo(out);
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e;
        }
        return scratch.channel();
    }

    public static UsageException explain(String name, IOException e) {
        String cause = e instanceof NoSuchFileException
                ? "no such file"
                : e instanceof AccessDeniedException
                        ? "permission denied"
                        : e instanceof EOFException ? "it is cut short" : e.getMessage();
        return new UsageException("cannot read " + name + ": " + cause, e);
    }

    public String name() {
        return name;
    }

    /** The most that may be unpacked from this file. */
    public long maxUnpackedBytes() throws IOException {
        return Math.max(1L << 30, 1000 * size());
    }

    /** The stored bytes from a position on, as they are. */
    public InputStream storedFrom(long position) {
        return new Cursor(position);
    }

    public long size() throws IOException {
        return channel.size();
    }

    /** Tells a listener how far into the stored bytes each read has come. */
    void onPosition(LongConsumer listener) {
        onPosition = listener;
    }

    /** The content from its start, unpacked. */
    public InputStream open() throws IOException {
        return Compression.unpack(new Cursor(0));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw explain(name, e);
        }
    }

    private final class Cursor extends BlockStream {
        private long position;

        Cursor(long position) {
            this.position = position;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = channel.read(ByteBuffer.wrap(into, offset, Math.min(length, 1 << 18)), position);
            position += Math.max(read, 0);
            onPosition.accept(position);
            return read;
        }

        /** GZIPInputStream only looks for a further member while this is above 0. */
        @Override
        public int available() throws IOException {
            return channel.size() > position ? 1 : 0;
        }
    }
}
