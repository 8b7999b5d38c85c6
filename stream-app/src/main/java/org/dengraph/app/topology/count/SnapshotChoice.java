package org.dengraph.app.topology.count;

import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.snapshot.protocol.Span;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;

/**
 * Leaves out the snapshots that analysis would skip anyway, because the input topic already holds the events of many
 * later ones. Otherwise a backfill would write the whole window once for every day of history.
 *
 * <p>Count tasks decide apart, and a snapshot that one of them leaves out is skipped. They agree on the newest, and on
 * milestones: the snapshots whose number is a multiple of a power of two well above the lag. So there are results even
 * if the service never catches up.
 */
final class SnapshotChoice {
    /** So many pairs cost next to nothing, and are sent whatever the lag. */
    private static final long FREE_PAIRS = 25_000;
    /** What a part costs besides its pairs, in pairs. */
    private static final long PART_WEIGHT = 20;

    private static final long MILESTONE_LAGS = 16;

    private final InputLog input;
    private final SnapshotSettings settings;
    private long freePairs = FREE_PAIRS;
    private boolean skipping;

    SnapshotChoice(TaskContext task) {
        input = task.input();
        settings = task.settings().snapshots();
    }

    boolean takes(Span span, long pairs, long sealedMillis) {
        if (settings.backlog() == Long.MAX_VALUE) {
            return true;
        }
        if (!skipping && pairs + PART_WEIGHT <= freePairs) {
            freePairs -= pairs + PART_WEIGHT;
            return true;
        }
        long lag = (input.horizonMillis(sealedMillis) - span.throughMillis()) / span.everyMillis();
        if (lag == 0) {
            freePairs = FREE_PAIRS;
        }
        skipping = lag > (skipping ? 0 : settings.backlog());
        return !skipping || holdsMilestone(span, Math.max(lag, settings.backlog()));
    }

    private static boolean holdsMilestone(Span span, long lag) {
        long periodMillis = MILESTONE_LAGS * Long.highestOneBit(lag) * span.everyMillis();
        return Settings.alignDown(span.throughMillis(), periodMillis) >= span.fromMillis();
    }
}
