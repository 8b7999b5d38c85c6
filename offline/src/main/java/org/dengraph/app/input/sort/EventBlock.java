package org.dengraph.app.input.sort;

import java.nio.ByteBuffer;

/** Some thousand events, three numbers each. Graphs are numbered from 0, and actors across all graphs. */
public final class EventBlock {
    static final int CAPACITY = 1 << 13;
    static final int BYTES = 3 * Long.BYTES * CAPACITY;

    private final long[] words = new long[3 * CAPACITY];
    private int size;

    public void add(int graph, int source, int target, long timeMillis, long count) {
        int at = 3 * size++;
        words[at] = timeMillis;
        words[at + 1] = (long) source << 32 | target;
        words[at + 2] = (long) graph << 32 | count;
    }

    void add(EventBlock other, int event) {
        int at = 3 * size++;
        words[at] = other.words[3 * event];
        words[at + 1] = other.words[3 * event + 1];
        words[at + 2] = other.words[3 * event + 2];
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    ByteBuffer toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(3 * Long.BYTES * size);
        bytes.asLongBuffer().put(words, 0, 3 * size);
        return bytes;
    }

    static EventBlock of(ByteBuffer bytes) {
        EventBlock block = new EventBlock();
        block.size = bytes.remaining() / (3 * Long.BYTES);
        bytes.asLongBuffer().get(block.words, 0, 3 * block.size);
        return block;
    }

    public int size() {
        return size;
    }

    public long timeMillis(int event) {
        return words[3 * event];
    }

    public int source(int event) {
        return (int) (words[3 * event + 1] >>> 32);
    }

    /** It may be the source itself. */
    public int target(int event) {
        return (int) words[3 * event + 1];
    }

    public int graph(int event) {
        return (int) (words[3 * event + 2] >>> 32);
    }

    public int count(int event) {
        return (int) words[3 * event + 2];
    }
}
