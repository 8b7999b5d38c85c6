package org.dengraph.app.state;

/** A record from an ingest task to a count task. The status holds once the entries have been taken in. */
public record InteractionBatch(InputStatus status, byte[] entries) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a batch of interactions", 1);

    public static InteractionBatch read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        return new InteractionBatch(InputStatus.read(in.sized()), in.sized());
    }

    public byte[] toBytes() {
        return new Encoder(LAYOUT, entries.length + 96)
                .sized(status.toBytes())
                .sized(entries)
                .toBytes();
    }
}
