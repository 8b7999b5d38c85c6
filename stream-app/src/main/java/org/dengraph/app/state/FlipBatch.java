package org.dengraph.app.state;

/**
 * A record from a count task to a cluster task. After a crash the flips of an unfinished step come again.
 *
 * @param closedMillis with these entries, the count task has sent all flips of the steps through this time
 * @param entries in the order of their steps
 */
public record FlipBatch(int countPartition, long closedMillis, byte[] entries) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a batch of flips", 1);

    public static FlipBatch read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new FlipBatch((int) in.unsigned(), in.signed(), in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 32)
                .unsigned(countPartition)
                .signed(closedMillis)
                .sized(entries)
                .toBytes();
    }
}
