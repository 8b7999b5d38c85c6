package org.dengraph.app.state;

/**
 * A stored list of entries in the order of their steps. Runs are keyed by their first step, so that those of the next
 * step are found without an index on the heap.
 *
 * @param notBeforeMillis the first step that was open when it came; an entry of an earlier step arrives then
 */
public record Run(long notBeforeMillis, byte[] entries) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a run of entries", 1);

    public static final byte[] PREFIX = Encoder.key().tag('R').toBytes();

    /** {@code offset} is that of the record that brought the entries, which makes the key unique. */
    public static byte[] key(long firstStepMillis, long offset) {
        return Encoder.key().tag('R').ordered(firstStepMillis).ordered(offset).toBytes();
    }

    public static long firstStepOf(byte[] key) {
        Decoder in = Decoder.ofKey(key, "a run's key");
        in.tag();
        return in.ordered();
    }

    public static Run read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new Run(in.signed(), in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 32)
                .signed(notBeforeMillis)
                .sized(entries)
                .toBytes();
    }
}
