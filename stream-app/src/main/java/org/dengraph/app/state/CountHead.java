package org.dengraph.app.state;

/**
 * How far a count task has come. Its store also holds each input partition's status, the {@link Run}s of the window
 * and of the open steps, and for a window of {@code all} a fold: lists of entries with the sums of older runs.
 *
 * @param sealedMillis an interaction of a step through this time is late
 * @param closedMillis the flips of the steps through this time have been sent
 * @param foldedMillis the time of the fold that is complete, or {@code Long.MIN_VALUE}
 * @param snapshotMillis the snapshots through this time have been sent or left out
 */
public record CountHead(long sealedMillis, long closedMillis, long foldedMillis, long snapshotMillis) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a count task's state", 1);

    public static final CountHead START = new CountHead(Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);
    public static final byte[] KEY = Encoder.key().tag('H').toBytes();
    public static final byte[] FOLD_PREFIX = Encoder.key().tag('F').toBytes();

    public static byte[] statusKey(int inputPartition) {
        return Encoder.key().tag('S').unsigned(inputPartition).toBytes();
    }

    public static byte[] foldKey(long foldedMillis, long part) {
        return Encoder.key().tag('F').ordered(foldedMillis).ordered(part).toBytes();
    }

    public static long foldOf(byte[] foldKey) {
        Decoder in = Decoder.ofKey(foldKey, "a fold's key");
        in.tag();
        return in.ordered();
    }

    public static CountHead read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new CountHead(in.signed(), in.signed(), in.signed(), in.signed());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT)
                .signed(sealedMillis)
                .signed(closedMillis)
                .signed(foldedMillis)
                .signed(snapshotMillis)
                .toBytes();
    }
}
