package org.dengraph.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.dengraph.app.FailureException;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
    private final byte[] bytes;
    private int at;

    /** Begins to read a value. It refuses a version of the layout that is later than this release's. */
    public Decoder(byte[] bytes, LayoutVersion layout) {
        this.bytes = bytes;
        at = 1;
        if (version() < 1 || version() > layout.version()) {
            throw new FailureException("found " + layout.what() + " in format version " + version()
                    + ", and this release reads version " + layout.version()
                    + (layout.version() > 1 ? " and earlier" : "")
                    + "; run the release that wrote it, or 'dengraph reset' to recompute from the input topic");
        }
    }

    /** Begins to read a key. {@code what} names its owner, for the message if the key is a later release's. */
    public static Decoder ofKey(byte[] key, String what) {
        return new Decoder(key, new LayoutVersion(what, Encoder.KEY_PREFIX));
    }

    /** The version in which the value was written. */
    public int version() {
        return bytes.length == 0 ? 0 : bytes[0] & 0xFF;
    }

    public int tag() {
        return bytes[at++];
    }

    public long ordered() {
        long value = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            value = value << 8 | (bytes[at++] & 0xFF);
        }
        return value ^ Long.MIN_VALUE;
    }

    public long unsigned() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public long signed() {
        long value = unsigned();
        return (value >>> 1) ^ -(value & 1);
    }

    public byte[] sized() {
        int from = skipSized();
        return Arrays.copyOfRange(bytes, from, at);
    }

    public String text() {
        int from = skipSized();
        return new String(bytes, from, at - from, UTF_8);
    }

    public boolean hasMore() {
        return at < bytes.length;
    }

    /** Returns where the skipped bytes start; they end at {@link #position}. */
    int skipSized() {
        int length = (int) unsigned();
        at += length;
        return at - length;
    }

    int position() {
        return at;
    }
}
