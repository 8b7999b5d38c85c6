package org.dengraph.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Writes the fields of a layout. */
public final class Encoder {
    /** The first byte of every key. It never changes, whatever becomes of the values. */
    static final byte KEY_PREFIX = 1;

    private byte[] bytes;
    private int size;

    private Encoder(int firstByte, int capacity) {
        bytes = new byte[Math.max(1, capacity)];
        bytes[size++] = (byte) firstByte;
    }

    /** Begins a value with the version of its layout. */
    public Encoder(LayoutVersion layout, int capacity) {
        this(layout.version(), capacity);
    }

    public Encoder(LayoutVersion layout) {
        this(layout, 64);
    }

    /** Begins a key. */
    public static Encoder key() {
        return new Encoder(KEY_PREFIX, 64);
    }

    public Encoder tag(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    /** Eight bytes that sort as the numbers do. */
    public Encoder ordered(long value) {
        reserve(Long.BYTES);
        for (int shift = 56; shift >= 0; shift -= 8) {
            bytes[size++] = (byte) ((value ^ Long.MIN_VALUE) >>> shift);
        }
        return this;
    }

    /** Seven bits a byte, lowest first. */
    public Encoder unsigned(long value) {
        reserve(10);
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    /** Short for numbers near zero on either side. */
    public Encoder signed(long value) {
        return unsigned((value << 1) ^ (value >> 63));
    }

    /** A length, then the bytes. */
    public Encoder sized(byte[] source, int from, int to) {
        unsigned(to - from);
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    public Encoder sized(byte[] source) {
        return sized(source, 0, source.length);
    }

    public Encoder text(String text) {
        return sized(text.getBytes(UTF_8));
    }

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
