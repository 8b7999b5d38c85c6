package org.dengraph.app.state;

import org.jspecify.annotations.Nullable;

/** A list of the store updates and output records that a step has decided on. */
public final class Writes {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a step's writes", 1);

    public static final byte[] PREFIX = Encoder.key().tag('W').toBytes();

    /** The order is part of the format. */
    public enum Target {
        GRAPH_STORE,
        CHANGES,
        MEMBERSHIPS
    }

    @FunctionalInterface
    public interface Sink {
        void write(Target target, byte[] key, byte @Nullable [] value);
    }

    private static final Target[] TARGETS = Target.values();

    private final Encoder out = new Encoder(LAYOUT, 256);

    public static byte[] key(long part) {
        return Encoder.key().tag('W').ordered(part).toBytes();
    }

    public static void read(byte[] value, Sink sink) {
        for (Decoder in = new Decoder(value, LAYOUT); in.hasMore(); ) {
            sink.write(TARGETS[in.tag()], in.sized(), in.tag() == 0 ? null : in.sized());
        }
    }

    /** A null value deletes. */
    public void add(Target target, byte[] key, byte @Nullable [] value) {
        out.tag(target.ordinal()).sized(key).tag(value == null ? 0 : 1);
        if (value != null) {
            out.sized(value);
        }
    }

    public int size() {
        return out.size();
    }

    public byte[] toBytes() {
        return out.toBytes();
    }
}
