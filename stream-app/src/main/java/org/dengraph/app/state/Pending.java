package org.dengraph.app.state;

/**
 * All that an ingest task stores, as one value. A batch that was held only in a field would be lost when offsets are
 * committed past it.
 *
 * @param offset of the last record read, or -1
 * @param entries the interactions that have not been forwarded
 * @param latestStampMillis the highest Kafka timestamp among the records read; {@code Long.MAX_VALUE} if it is not known
 */
public record Pending(long offset, ClockTimes times, byte[] entries, long latestStampMillis) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("an ingest task's state", 2);
    private static final long NONE = Long.MIN_VALUE;

    public static final byte[] KEY = Encoder.key().tag('P').toBytes();
    public static final Pending START =
            new Pending(-1, new ClockTimes(NONE, NONE, NONE, NONE, NONE), new EntryWriter().toBytes(), NONE);

    /**
     * The partition's clock. A time that there is none of is {@code Long.MIN_VALUE}.
     *
     * @param believedMillis the highest time that has been believed
     * @param lastReadMillis by the wall clock: when the last event or watermark was read
     * @param tailMillis the time that will be believed if the partition goes idle
     * @param promisedMillis the highest time in a watermark record
     */
    public record ClockTimes(
            long watermarkMillis, long believedMillis, long lastReadMillis, long tailMillis, long promisedMillis) {}

    public static Pending read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        long offset = in.signed();
        long watermarkMillis = in.signed();
        long believedMillis = in.signed();
        long lastReadMillis = in.signed();
        byte[] entries = in.sized();
        return in.version() == 1
                ? new Pending(
                        offset,
                        new ClockTimes(watermarkMillis, believedMillis, lastReadMillis, NONE, NONE),
                        entries,
                        Long.MAX_VALUE)
                : new Pending(
                        offset,
                        new ClockTimes(watermarkMillis, believedMillis, lastReadMillis, in.signed(), in.signed()),
                        entries,
                        in.signed());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 96)
                .signed(offset)
                .signed(times.watermarkMillis())
                .signed(times.believedMillis())
                .signed(times.lastReadMillis())
                .sized(entries)
                .signed(times.tailMillis())
                .signed(times.promisedMillis())
                .signed(latestStampMillis)
                .toBytes();
    }
}
