package org.dengraph.app.state;

/**
 * What an ingest task tells every count task about its partition. A time that there is none of is {@code
 * Long.MIN_VALUE}. When something was read, sent or quiet is by the ingest task's wall clock.
 *
 * @param watermarkMillis under the grace that was set, before any widening
 * @param highestMillis the highest time that has been believed
 * @param lastReadMillis when the last event or watermark was read
 * @param quietFromMillis since when the partition is known to have been fully read and silent
 * @param quietThroughMillis until when that is known
 * @param promisedMillis the highest time in a watermark record, which no grace takes back
 * @param lowestMillis the earliest event since the last status, stray dates aside
 * @param latenessMillis how far such an event lay behind the partition's believed time, at most
 */
public record InputStatus(
        int partition,
        long watermarkMillis,
        long highestMillis,
        long lastReadMillis,
        long sentMillis,
        long quietFromMillis,
        long quietThroughMillis,
        long promisedMillis,
        long lowestMillis,
        long latenessMillis) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("an input partition's status", 2);
    private static final long NONE = Long.MIN_VALUE;

    /** Of a partition that has not been heard from. */
    public static InputStatus unknown(int partition) {
        return new InputStatus(partition, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, 0);
    }

    public static InputStatus read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        boolean isFirst = in.version() == 1;
        return new InputStatus(
                (int) in.unsigned(),
                in.signed(),
                in.signed(),
                in.signed(),
                in.signed(),
                in.signed(),
                in.signed(),
                isFirst ? NONE : in.signed(),
                isFirst ? NONE : in.signed(),
                isFirst ? 0 : in.signed());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, 96)
                .unsigned(partition)
                .signed(watermarkMillis)
                .signed(highestMillis)
                .signed(lastReadMillis)
                .signed(sentMillis)
                .signed(quietFromMillis)
                .signed(quietThroughMillis)
                .signed(promisedMillis)
                .signed(lowestMillis)
                .signed(latenessMillis)
                .toBytes();
    }
}
