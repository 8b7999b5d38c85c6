package org.dengraph.app.topology.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.state.Writes;
import org.dengraph.app.topology.runtime.BackgroundComputation;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Holds the updates of the graph store while a task has a backlog. Relations and ties come and go many times in a
 * backfill, and only the net difference has to reach RocksDB, the changelog and the API. A task that starts again works out
 * the lost updates from its stored flips.
 */
final class GraphStoreBuffer {
    /** The most that the API lags behind the change log, and the most work that a restart repeats. */
    private static final long MAX_HELD_MILLIS = Duration.ofSeconds(30).toMillis();

    /** Holding on saves little more once the average key has been updated this often. */
    private static final int UPDATES_PER_KEY = 16;

    /** The heap for one update, besides the bytes of its key. */
    private static final int ENTRY_BYTES = 110;

    /** About how many updates are written in {@link #IDLE_UNIT_MILLIS}. Fewer than that are not worth a wait. */
    private static final int UPDATES_PER_IDLE_UNIT = 2000;

    private static final long IDLE_UNIT_MILLIS = 20;
    private static final long MAX_IDLE_MILLIS = 1000;

    private static final byte[] DELETED = {};

    private final TaskContext task;
    private final TaskStore store;

    /** The keys are comparable, so the map stays fast when names are chosen to collide. */
    private Map<Bytes, byte[]> valueOf = new HashMap<>();

    private long bytes;
    private long updates;
    private long sinceMillis;
    private long idleMillis;

    /** When the task was last seen idle; {@code Long.MAX_VALUE} if it has worked since. */
    private long idleAtMillis = Long.MAX_VALUE;

    private @Nullable BackgroundComputation<Iterator<Map.Entry<Bytes, byte[]>>> sorting;

    GraphStoreBuffer(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        sinceMillis = task.wallClock().getAsLong();
    }

    /** A null value deletes. */
    void put(byte[] key, byte @Nullable [] value) {
        updates++;
        if (valueOf.put(Bytes.wrap(key), value == null ? DELETED : value) == null) {
            bytes += ENTRY_BYTES + key.length;
        }
    }

    /** Adds a key that is absent, or deletes one that is present. Two such updates cancel out. */
    void toggle(byte[] key, boolean isPresent) {
        updates++;
        byte[] value = isPresent ? GraphLayout.emptyValue() : DELETED;
        boolean isHeld = valueOf.merge(Bytes.wrap(key), value, (earlier, later) -> null) != null;
        bytes += (isHeld ? 1 : -1) * (long) (ENTRY_BYTES + key.length);
    }

    byte @Nullable [] get(byte[] key) {
        byte[] held = valueOf.get(Bytes.wrap(key));
        return held == null ? store.get(key) : orNull(held);
    }

    /**
     * Whether to write now. To be asked between steps. A task in a backfill is also idle for moments, so many updates are
     * written only once it has been idle for about as long as that takes.
     */
    boolean isDue(boolean isIdle) {
        long nowMillis = task.wallClock().getAsLong();
        idleMillis += Math.max(0, nowMillis - idleAtMillis);
        boolean rests = isIdle && !task.input().isBacklogged();
        idleAtMillis = rests ? nowMillis : Long.MAX_VALUE;
        return sorting != null
                || (rests
                        && idleMillis
                                >= Math.min(MAX_IDLE_MILLIS, valueOf.size() / UPDATES_PER_IDLE_UNIT * IDLE_UNIT_MILLIS))
                || bytes >= task.limits().unwrittenBytes() / task.settings().partitions()
                || updates
                        >= (long) UPDATES_PER_KEY * valueOf.size()
                                + task.limits().checkpointSlack() / UPDATES_PER_KEY
                || Math.abs(nowMillis - sinceMillis) >= MAX_HELD_MILLIS;
    }

    /** Hands a piece of the updates to a writer. Until that is done, nothing may be put. */
    Stage.Work drain(StepWriter writer) {
        if (sorting == null) {
            sorting = new BackgroundComputation<>(task, valueOf.size(), this::inWritingOrder);
        }
        Iterator<Map.Entry<Bytes, byte[]>> sorted = sorting.poll();
        if (sorted == null) {
            return Stage.Work.WAITING;
        }
        for (int i = 0; i < task.limits().itemsPerPiece() && sorted.hasNext(); i++) {
            Map.Entry<Bytes, byte[]> update = sorted.next();
            writer.add(Writes.Target.GRAPH_STORE, update.getKey().get(), orNull(update.getValue()));
        }
        if (sorted.hasNext()) {
            return Stage.Work.MORE;
        }
        sorting = null;
        valueOf = new HashMap<>();
        bytes = 0;
        updates = 0;
        idleMillis = 0;
        idleAtMillis = Long.MAX_VALUE;
        sinceMillis = task.wallClock().getAsLong();
        return Stage.Work.DONE;
    }

    /**
     * RocksDB inserts neighbouring keys faster. The heads go last, because a reader of the changelog takes a head to mean
     * that its graph is whole.
     */
    private Iterator<Map.Entry<Bytes, byte[]>> inWritingOrder() {
        List<Map.Entry<Bytes, byte[]>> all = new ArrayList<>(valueOf.size());
        List<Map.Entry<Bytes, byte[]>> heads = new ArrayList<>();
        for (Map.Entry<Bytes, byte[]> update : valueOf.entrySet()) {
            (GraphLayout.isHeadKey(update.getKey().get()) ? heads : all).add(update);
        }
        all.sort((one, other) ->
                Arrays.compareUnsigned(one.getKey().get(), other.getKey().get()));
        all.addAll(heads);
        return all.iterator();
    }

    private static byte @Nullable [] orNull(byte[] value) {
        return value.length == 0 ? null : value;
    }
}
