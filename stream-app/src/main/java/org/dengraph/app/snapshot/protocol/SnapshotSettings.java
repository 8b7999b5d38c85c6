package org.dengraph.app.snapshot.protocol;

import org.dengraph.model.Settings;

/**
 * Which snapshots are taken.
 *
 * @param everyMillis the event time between two snapshots, or {@code Long.MAX_VALUE} for never
 * @param backlog how many snapshots analysis may fall behind before it skips, or {@code Long.MAX_VALUE} for any number
 */
public record SnapshotSettings(long everyMillis, long backlog) {
    public static final long DEFAULT_BACKLOG = 10;
    public static final SnapshotSettings NEVER = new SnapshotSettings(Long.MAX_VALUE, DEFAULT_BACKLOG);

    public SnapshotSettings {
        if (everyMillis < 1) {
            throw new IllegalArgumentException("--snapshot-every must be above 0, or never");
        }
        if (backlog < 0) {
            throw new IllegalArgumentException("--snapshot-backlog must be at least 0, or all; got " + backlog);
        }
    }

    public boolean isOn() {
        return everyMillis != Long.MAX_VALUE;
    }

    /** These settings with the period rounded up to whole steps. */
    public SnapshotSettings inStepsOf(Settings model) {
        return isOn()
                ? new SnapshotSettings(everyMillis + Math.floorMod(-everyMillis, model.stepMillis()), backlog)
                : this;
    }
}
