package org.dengraph.app.state;

/**
 * All that an ingest task stores, as one value. A batch that was held only in a field would be lost when offsets are
 * committed past it.
 *
 * @param offset of the last record read, or -1
 * @param highestMillis the highest time in an event or a watermark
 * @param lastReadMillis by the wall clock: when the last event or watermark was read
 * @param entries the interactions that have not been forwarded
 */
public record Pending(long offset, long watermarkMillis, long highestMillis, long lastReadMillis, byte[] entries) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("an ingest task's state", 1);

    public static final byte[] KEY = Encoder.key().tag('P').toBytes();
    public static final Pending START =
            new Pending(-1, Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE, new EntryWriter().toBytes());

    public static Pending read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new Pending(in.signed(), in.signed(), in.signed(), in.signed(), in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 64)
                .signed(offset)
                .signed(watermarkMillis)
                .signed(highestMillis)
                .signed(lastReadMillis)
                .sized(entries)
                .toBytes();
    }
}
