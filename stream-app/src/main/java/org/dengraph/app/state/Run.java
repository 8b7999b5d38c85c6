package org.dengraph.app.state;

/**
 * A stored list of entries in the order of their steps. Runs are keyed by their first step, so that those of the next
 * step are found without an index on the heap.
 *
 * @param notBeforeMillis the first step that was open when it came; an entry of an earlier step arrives then
 */
public record Run(long notBeforeMillis, byte[] entries) {
    public static final byte[] PREFIX = new Encoder().tag('R').toBytes();

    /** {@code offset} is that of the record that brought the entries, which makes the key unique. */
    public static byte[] key(long firstStepMillis, long offset) {
        return new Encoder().tag('R').ordered(firstStepMillis).ordered(offset).toBytes();
    }

    public static long firstStepOf(byte[] key) {
        Decoder in = new Decoder(key, "a run's key");
        in.tag();
        return in.ordered();
    }

    public static Run read(byte[] value) {
        Decoder in = new Decoder(value, "a run of entries");
        return new Run(in.signed(), in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(entries.length + 32)
                .signed(notBeforeMillis)
                .sized(entries)
                .toBytes();
    }
}
