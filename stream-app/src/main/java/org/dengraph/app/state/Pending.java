package org.dengraph.app.state;

/**
 * All that an ingest task stores, as one value: how far it has read, and the interactions that it has not forwarded.
 *
 * <p>It is put after every record, because offsets may be committed after any record. To keep that cheap the value is
 * the buffer itself, with spare room at its end, and the store's cache passes it on only at a commit.
 */
public final class Pending {
    public static final byte[] KEY = new Encoder().tag('P').toBytes();

    private static final String WHAT = "an ingest task's state";
    private static final int FIELDS = 5;
    private static final int MIN_CAPACITY = 256;

    /** Of the last record read, or -1. */
    public long offset = -1;

    public long watermarkMillis = Long.MIN_VALUE;
    /** The highest time in an event or a watermark. */
    public long highestMillis = Long.MIN_VALUE;
    /** By the wall clock: when the last event or watermark was read. */
    public long lastReadMillis = Long.MIN_VALUE;

    private Encoder out = header(MIN_CAPACITY);
    private EntryWriter entries = new EntryWriter(out);

    public static Pending read(byte[] value) {
        Decoder in = new Decoder(value, WHAT);
        Pending pending = new Pending();
        pending.offset = in.ordered();
        pending.watermarkMillis = in.ordered();
        pending.highestMillis = in.ordered();
        pending.lastReadMillis = in.ordered();
        int end = (int) in.ordered();
        for (EntryReader entry = new EntryReader(value, in, end); entry.next(); ) {
            pending.entries.add(entry);
        }
        return pending;
    }

    public EntryWriter entries() {
        return entries;
    }

    /** Hands over the interactions, and starts an empty list. */
    public EntryReader take() {
        Decoder in = new Decoder(out.buffer(), WHAT);
        for (int field = 0; field < FIELDS; field++) {
            in.ordered();
        }
        EntryReader taken = new EntryReader(out.buffer(), in, out.size());
        out = header(Math.max(MIN_CAPACITY, out.size() + out.size() / 8));
        entries = new EntryWriter(out);
        return taken;
    }

    /** Valid until the next change, after which it must be put again. */
    public byte[] value() {
        out.overwrite(1, offset);
        out.overwrite(9, watermarkMillis);
        out.overwrite(17, highestMillis);
        out.overwrite(25, lastReadMillis);
        out.overwrite(33, out.size());
        return out.buffer();
    }

    private static Encoder header(int capacity) {
        Encoder out = new Encoder(capacity);
        for (int field = 0; field < FIELDS; field++) {
            out.ordered(0);
        }
        return out;
    }
}
