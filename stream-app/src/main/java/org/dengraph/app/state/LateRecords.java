package org.dengraph.app.state;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;

/**
 * The records of one batch that came too late to count, and have not been copied to the rejected topic yet.
 *
 * @param windowStartMillis where the window of the first open step began when they came
 * @param offsets their places in the input partition, ascending
 */
public record LateRecords(int partition, long windowStartMillis, LongList offsets) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a list of late records", 1);

    public static final byte[] PREFIX = Encoder.key().tag('J').toBytes();

    /** {@code offset} is that of the batch. */
    public static byte[] key(long offset) {
        return Encoder.key().tag('J').ordered(offset).toBytes();
    }

    public static LateRecords read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        LateRecords late = new LateRecords((int) in.unsigned(), in.signed(), new LongArrayList());
        for (long offset = 0; in.hasMore(); ) {
            offset += in.signed();
            late.offsets.add(offset);
        }
        return late;
    }

    public byte[] toBytes() {
        Encoder out = new Encoder(LAYOUT).unsigned(partition).signed(windowStartMillis);
        for (int i = 0; i < offsets.size(); i++) {
            out.signed(offsets.getLong(i) - (i == 0 ? 0 : offsets.getLong(i - 1)));
        }
        return out.toBytes();
    }
}
