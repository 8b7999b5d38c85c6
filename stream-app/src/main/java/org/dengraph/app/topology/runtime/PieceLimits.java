package org.dengraph.app.topology.runtime;

/**
 * The sizes at which work is cut into pieces. No result depends on them.
 *
 * @param batchBytes a batch of interactions or flips is sent once it is this large
 * @param writesBytes a step's writes go by way of the store once they are this large
 * @param itemsPerPiece the flips, pairs or stored keys that one piece of work handles
 * @param relationsOnThread clustering that may cost more than changing this many relations runs off the stream thread
 * @param checkpointSlack the entries that a restart may count again, beyond a few for each pair, before a checkpoint is due
 * @param unwrittenBytes the heap that all cluster tasks together may fill with updates of their graph stores
 * @param rejectedBytes the most that the rejected topic takes in a record
 */
public record PieceLimits(
        int batchBytes,
        int writesBytes,
        int itemsPerPiece,
        int relationsOnThread,
        int checkpointSlack,
        long unwrittenBytes,
        int rejectedBytes) {
    public static PieceLimits standard(int rejectedBytes) {
        long unwrittenBytes = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);
        return new PieceLimits(64 << 10, 512 << 10, 2000, 100_000, 1_000_000, unwrittenBytes, rejectedBytes);
    }
}
