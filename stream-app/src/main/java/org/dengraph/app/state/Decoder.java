package org.dengraph.app.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.dengraph.app.FailureException;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
    private final byte[] bytes;
    private int at;

    /** Refuses a version that this release does not know. {@code what} names the layout for that message. */
    public Decoder(byte[] bytes, String what) {
        requireKnownVersion(bytes, what);
        this.bytes = bytes;
        at = 1;
    }

    static void requireKnownVersion(byte[] bytes, String what) {
        if (bytes.length == 0 || bytes[0] != Encoder.VERSION) {
            throw new FailureException(
                    "found " + what + " in format version " + (bytes.length == 0 ? 0 : bytes[0] & 0xFF)
                            + ", and this release reads version " + Encoder.VERSION
                            + "; run the release that wrote it, or 'dengraph reset' to recompute from the input topic");
        }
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
