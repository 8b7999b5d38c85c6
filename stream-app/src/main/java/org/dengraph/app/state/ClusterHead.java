package org.dengraph.app.state;

/**
 * How far a cluster task has come. The same store holds the {@link Run}s of flips that the graph store does not reflect yet, and
 * {@link Writes} that are too many for one transaction.
 *
 * @param appliedMillis the output of the steps through this time has been decided
 * @param storedMillis the graph store stands at this time, which is no later. Version 1 had one time for both.
 * @param writesComplete whether the stored writes are all that remains to do of those steps; if not, they are void
 * @param closedMillisOf how far each count task has closed
 */
public record ClusterHead(long appliedMillis, long storedMillis, boolean writesComplete, long[] closedMillisOf) {
    private static final LayoutVersion LAYOUT = new LayoutVersion("a cluster task's state", 2);

    public static final byte[] KEY = Encoder.key().tag('H').toBytes();

    public static ClusterHead read(byte[] value) {
        Decoder in = new Decoder(value, LAYOUT);
        long appliedMillis = in.signed();
        long storedMillis = in.version() == 1 ? appliedMillis : in.signed();
        ClusterHead head = new ClusterHead(appliedMillis, storedMillis, in.tag() == 1, new long[(int) in.unsigned()]);
        for (int i = 0; i < head.closedMillisOf.length; i++) {
            head.closedMillisOf[i] = in.signed();
        }
        return head;
    }

    public byte[] toBytes() {
        Encoder out =
                new Encoder(LAYOUT).signed(appliedMillis).signed(storedMillis).tag(writesComplete ? 1 : 0);
        out.unsigned(closedMillisOf.length);
        for (long closedMillis : closedMillisOf) {
            out.signed(closedMillis);
        }
        return out.toBytes();
    }
}
