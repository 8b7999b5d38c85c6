package org.dengraph.app.state;

/**
 * What an ingest task tells every count task about its partition. A time that there is none of is {@code
 * Long.MIN_VALUE}. The last four are by the ingest task's wall clock.
 *
 * @param highestMillis the highest time in an event or a watermark
 * @param lastReadMillis when the last event or watermark was read
 * @param quietFromMillis since when the partition is known to have been fully read and silent
 * @param quietThroughMillis until when that is known
 */
public record InputStatus(
        int partition,
        long watermarkMillis,
        long highestMillis,
        long lastReadMillis,
        long sentMillis,
        long quietFromMillis,
        long quietThroughMillis) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("an input partition's status", 1);

    /** Of a partition that has not been heard from. */
    public static InputStatus unknown(int partition) {
        long none = Long.MIN_VALUE;
        return new InputStatus(partition, none, none, none, none, none, none);
    }

    public static InputStatus read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new InputStatus(
                (int) in.unsigned(), in.signed(), in.signed(), in.signed(), in.signed(), in.signed(), in.signed());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT)
                .unsigned(partition)
                .signed(watermarkMillis)
                .signed(highestMillis)
                .signed(lastReadMillis)
                .signed(sentMillis)
                .signed(quietFromMillis)
                .signed(quietThroughMillis)
                .toBytes();
    }
}
