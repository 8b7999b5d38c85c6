package org.dengraph.app.input.sort;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.dengraph.app.input.source.ScratchFile;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;

/** Blocks of events, first in and first out. Those past its share of the heap wait in a temporary file. */
public final class BlockQueue implements AutoCloseable {
    private final Queue<Supplier<EventBlock>> blocks = new ArrayDeque<>();
    private final Console console;
    private long freeBytes;
    private @Nullable ScratchFile scratch;

    BlockQueue(long heapBytes, Console console) {
        freeBytes = heapBytes;
        this.console = console;
    }

    public void add(EventBlock block) {
        if (freeBytes >= EventBlock.BYTES) {
            freeBytes -= EventBlock.BYTES;
            blocks.add(() -> {
                freeBytes += EventBlock.BYTES;
                return block;
            });
        } else {
            ScratchFile file = scratch == null ? new ScratchFile(console) : scratch;
            scratch = file;
            ByteBuffer bytes = block.toBytes();
            int length = bytes.remaining();
            long end = file.append(bytes);
            blocks.add(() -> read(file, end - length, length));
        }
    }

    /** Takes out the oldest block, if there is one. */
    public @Nullable EventBlock poll() {
        return blocks.isEmpty() ? null : blocks.remove().get();
    }

    private static EventBlock read(ScratchFile file, long start, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        try {
            while (bytes.hasRemaining()) {
                if (file.channel().read(bytes, start + bytes.position()) < 0) {
                    throw new EOFException("it was cut short");
                }
            }
        } catch (IOException e) {
            throw file.explain(e);
        }
        return EventBlock.of(bytes.flip());
    }

    @Override
    public void close() {
        if (scratch != null) {
            scratch.close();
        }
    }
}
