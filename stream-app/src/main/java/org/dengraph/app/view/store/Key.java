package org.dengraph.app.view.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A key or the start of one, immutable. Keys sort as their parts do. */
public final class Key {
    /** UTF-8 never holds this byte, whatever the name. */
    private static final byte END_OF_NAME = (byte) 0xff;

    private final byte[] bytes;

    Key(Table table) {
        this(new byte[] {(byte) table.ordinal()});
    }

    Key(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The name of a graph or topic. */
    Key graph(String graph) {
        return append(graph, (byte) 0);
    }

    /** A name that further parts follow. */
    public Key name(String name) {
        return append(name, END_OF_NAME);
    }

    /** A name as the last part, which sorts by code point. */
    public Key text(String text) {
        return append(text.getBytes(UTF_8), 0);
    }

    public Key number(long number) {
        return append(NumberRow.write(number ^ Long.MIN_VALUE), 0);
    }

    public Key descending(long number) {
        return number(~number);
    }

    byte[] bytes() {
        return bytes;
    }

    /** The first key after all that start with this one. */
    public Key successor() {
        int length = bytes.length;
        while (bytes[length - 1] == END_OF_NAME) {
            length--;
        }
        byte[] next = Arrays.copyOf(bytes, length);
        next[length - 1]++;
        return new Key(next);
    }

    /** Reads the parts that follow a prefix. */
    public Parts after(Key prefix) {
        return new Parts(bytes, prefix.bytes.length);
    }

    private Key append(String text, byte end) {
        Key key = append(text.getBytes(UTF_8), 1);
        key.bytes[key.bytes.length - 1] = end;
        return key;
    }

    private Key append(byte[] part, int room) {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + part.length + room);
        System.arraycopy(part, 0, longer, bytes.length, part.length);
        return new Key(longer);
    }

    /** Each call reads one part. */
    public static final class Parts {
        private final byte[] key;
        private final ByteBuffer rest;

        private Parts(byte[] key, int start) {
            this.key = key;
            rest = ByteBuffer.wrap(key).position(start);
        }

        public long number() {
            return rest.getLong() ^ Long.MIN_VALUE;
        }

        public long descending() {
            return ~number();
        }

        public String graph() {
            return until((byte) 0);
        }

        /** Reads what {@link Key#name} or {@link Key#text} wrote. */
        public String name() {
            return until(END_OF_NAME);
        }

        private String until(byte end) {
            int start = rest.position();
            int length = 0;
            while (rest.hasRemaining() && rest.get() != end) {
                length++;
            }
            return new String(key, start, length, UTF_8);
        }
    }
}
