package org.dengraph.app.state;

/**
 * How far a count task has come. Its store also holds each input partition's status, the {@link Run}s of the window
 * and of the open steps, the {@link LateRecords} that wait to be rejected, and a checkpoint: lists of entries with the
 * counts at the end of one step.
 *
 * @param sealedMillis an interaction of a step through this time is late
 * @param closedMillis the flips of the steps through this time have been sent
 * @param checkpointMillis the time of the checkpoint that is complete, or {@code Long.MIN_VALUE}
 * @param snapshotMillis the snapshots through this time have been sent or left out
 * @param arrivalsFromMillis a run that begins before this step has no entry that arrives after the checkpoint
 * @param readOffset of the last batch taken in, or -1
 * @param latenessMillis the lateness that the grace covers
 */
public record CountHead(
        long sealedMillis,
        long closedMillis,
        long checkpointMillis,
        long snapshotMillis,
        long arrivalsFromMillis,
        long readOffset,
        long latenessMillis) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a count task's state", 2);
    private static final long NONE = Long.MIN_VALUE;

    public static final CountHead START = new CountHead(NONE, NONE, NONE, NONE, NONE, -1, 0);
    public static final byte[] KEY = Encoder.key().tag('H').toBytes();
    public static final byte[] CHECKPOINT_PREFIX = Encoder.key().tag('F').toBytes();

    public static byte[] statusKey(int inputPartition) {
        return Encoder.key().tag('S').unsigned(inputPartition).toBytes();
    }

    public static byte[] checkpointKey(long checkpointMillis, long part) {
        return Encoder.key().tag('F').ordered(checkpointMillis).ordered(part).toBytes();
    }

    public static long checkpointOf(byte[] key) {
        Decoder in = Decoder.ofKey(key, "a checkpoint's key");
        in.tag();
        return in.ordered();
    }

    public static CountHead read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        boolean isFirst = in.version() == 1;
        return new CountHead(
                in.signed(),
                in.signed(),
                in.signed(),
                in.signed(),
                isFirst ? NONE : in.signed(),
                isFirst ? -1 : in.signed(),
                isFirst ? 0 : in.signed());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, 80)
                .signed(sealedMillis)
                .signed(closedMillis)
                .signed(checkpointMillis)
                .signed(snapshotMillis)
                .signed(arrivalsFromMillis)
                .signed(readOffset)
                .signed(latenessMillis)
                .toBytes();
    }
}
