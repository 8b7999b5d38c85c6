package org.dengraph.app.topology.count;

import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.state.LateRecords;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Rejections;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Copies records that came too late to the rejected topic. Only a count task knows what has closed, and only the input
 * topic still has a record's own bytes, so they are read from there again. Their offsets wait in the store, and are
 * worked off in pieces that never wait long for the broker.
 */
final class LateRejector {
    private static final int MAX_PIECE_BYTES = 256 << 10;

    private final TaskContext task;
    private final TaskStore store;

    /** The lists through this key are done, or null if all are. */
    private byte @Nullable [] doneThrough = LateRecords.PREFIX;

    private byte[] latestKey = LateRecords.PREFIX;

    LateRejector(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
    }

    void add(long batchOffset, LateRecords late) {
        store.put(LateRecords.key(batchOffset), late.toBytes());
        doneThrough = doneThrough == null ? latestKey : doneThrough;
    }

    Stage.Work work() {
        TaskStore.Item stored = doneThrough == null ? null : store.firstAfter(LateRecords.PREFIX, doneThrough);
        if (stored == null) {
            doneThrough = null;
            return Stage.Work.DONE;
        }
        LateRecords late = LateRecords.read(stored.value());
        int sent = 0;
        for (long bytes = 0;
                sent < Math.min(late.offsets().size(), task.limits().itemsPerPiece()) && bytes < MAX_PIECE_BYTES;
                sent++) {
            InputLog.Original original =
                    task.input().original(late.partition(), late.offsets().getLong(sent));
            if (original == null) {
                break;
            }
            reject(late, late.offsets().getLong(sent), original);
            bytes += original.value() == null ? 0 : original.value().length;
        }
        late.offsets().removeElements(0, sent);
        if (late.offsets().isEmpty()) {
            store.put(stored.key(), null);
            doneThrough = stored.key();
            latestKey = stored.key();
        } else if (sent > 0) {
            store.put(stored.key(), late.toBytes());
        }
        // A piece may have waited for the broker, so the slice ends here.
        return Stage.Work.WAITING;
    }

    private void reject(LateRecords late, long offset, InputLog.Original original) {
        String sentence = "the event is older than the first open step's window, which starts at "
                + JsonText.time(late.windowStartMillis())
                + (original.value() == null ? "; the input topic no longer holds its bytes" : "");
        Rejections.send(task, original, late.partition(), offset, new Decoded.Rejection(Reason.LATE, sentence));
    }
}
