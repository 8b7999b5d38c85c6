package org.dengraph.app.input.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.input.source.ScratchFile;
import org.dengraph.app.output.Console;

/** Sorted batches in a temporary file. Events carry their names there, so the heap limits neither of the two. */
final class SortedRuns implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 15;
    private static final int MAX_EVENT_BYTES =
            Long.BYTES + Integer.BYTES + 3 * (Short.BYTES + EventRules.MAX_NAME_BYTES);

    private final ScratchFile scratch;
    private final List<Long> endOfRun = new ArrayList<>();

    SortedRuns(Console console) {
        scratch = new ScratchFile(console);
    }

    void add(HeapEvents batch) {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        batch.forEach((graph, source, target, timeMillis, count) -> {
            if (buffer.remaining() < MAX_EVENT_BYTES) {
                scratch.append(buffer.flip());
                buffer.clear();
            }
            buffer.putLong(timeMillis).putInt((int) count);
            put(buffer, graph);
            put(buffer, source);
            put(buffer, target);
        });
        endOfRun.add(scratch.append(buffer.flip()));
    }

    private static void put(ByteBuffer buffer, String name) {
        byte[] bytes = name.getBytes(UTF_8);
        buffer.putShort((short) bytes.length).put(bytes);
    }

    /** Gives the events by time, and those of one time in the order they were added. */
    void merge(EventSink sink) {
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(
                Comparator.<Cursor>comparingLong(cursor -> cursor.timeMillis).thenComparingLong(cursor -> cursor.end));
        try {
            long start = 0;
            for (long end : endOfRun) {
                Cursor cursor = new Cursor(start, end);
                if (cursor.advance()) {
                    cursors.add(cursor);
                }
                start = end;
            }
            while (!cursors.isEmpty()) {
                Cursor cursor = cursors.remove();
                int count = cursor.buffer.getInt();
                sink.accept(cursor.name(), cursor.name(), cursor.name(), cursor.timeMillis, count);
                if (cursor.advance()) {
                    cursors.add(cursor);
                }
            }
        } catch (IOException e) {
            throw scratch.explain(e);
        }
    }

    @Override
    public void close() {
        scratch.close();
    }

    private final class Cursor {
        private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).flip();
        private final long end;
        private long position;
        private long timeMillis;

        Cursor(long start, long end) {
            this.position = start;
            this.end = end;
        }

        /** Brings the whole next event into the buffer, and reads its time. */
        boolean advance() throws IOException {
            while (buffer.remaining() < MAX_EVENT_BYTES && position < end) {
                buffer.compact();
                buffer.limit((int) Math.min(buffer.capacity(), buffer.position() + end - position));
                int read = scratch.channel().read(buffer, position);
                if (read < 0) {
                    throw new EOFException("it was cut short");
                }
                position += read;
                buffer.flip();
            }
            if (!buffer.hasRemaining()) {
                return false;
            }
            timeMillis = buffer.getLong();
            return true;
        }

        String name() {
            int length = buffer.getShort();
            buffer.position(buffer.position() + length);
            return new String(buffer.array(), buffer.position() - length, length, UTF_8);
        }
    }
}
