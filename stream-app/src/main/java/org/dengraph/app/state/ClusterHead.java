package org.dengraph.app.state;

/**
 * How far a cluster task has come. The same store holds the {@link Run}s of flips that wait for their step, and the
 * {@link Writes} of a step that is too large for one transaction.
 *
 * @param appliedMillis the steps through this time have been decided
 * @param writesComplete whether the stored writes are all that remains to do of those steps; if not, they are void
 * @param closedMillisOf how far each count task has closed
 */
public record ClusterHead(long appliedMillis, boolean writesComplete, long[] closedMillisOf) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a cluster task's state", 1);

    public static final byte[] KEY = Encoder.key().tag('H').toBytes();

    public static ClusterHead read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        ClusterHead head = new ClusterHead(in.signed(), in.tag() == 1, new long[(int) in.unsigned()]);
        for (int i = 0; i < head.closedMillisOf.length; i++) {
            head.closedMillisOf[i] = in.signed();
        }
        return head;
    }

    public byte[] toBytes() {
        Encoder out = new Encoder(LAYOUT).signed(appliedMillis).tag(writesComplete ? 1 : 0);
        out.unsigned(closedMillisOf.length);
        for (long closedMillis : closedMillisOf) {
            out.signed(closedMillis);
        }
        return out.toBytes();
    }
}
