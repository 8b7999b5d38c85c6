package org.dengraph.app.topology.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.InteractionBatch;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Rejections;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;

/**
 * Turns a batch of interactions into a run: sorted by step, and without those that have left the window.
 *
 * <p>Only a count task knows what has closed, and only the input topic still has the record's own bytes, so a rejected
 * one is read from there again. Of the tasks that get a record's targets, that with the first one rejects it.
 */
final class Admission {
    private record Entry(long stepMillis, long origin, String graph, byte[] source, byte[] target, long count) {}

    private Admission() {}

    static byte[] admit(TaskContext task, InteractionBatch batch, long sealedMillis) {
        if (isSortedAndOnTime(batch.entries(), sealedMillis)) {
            return batch.entries();
        }
        Settings model = task.settings().model();
        List<Entry> kept = new ArrayList<>();
        for (EntryReader entry = new EntryReader(batch.entries()); entry.next(); ) {
            boolean late = entry.stepMillis() <= sealedMillis;
            boolean first = entry.origin() % 2 == 1;
            if (late && first) {
                task.stats().lateEvents.increment();
            }
            if (!late || model.expiry(entry.stepMillis() - 1) > sealedMillis + model.stepMillis()) {
                kept.add(new Entry(
                        entry.stepMillis(),
                        entry.origin(),
                        entry.graph(),
                        entry.source(),
                        entry.target(),
                        entry.amount()));
            } else if (first) {
                reject(task, batch.status().partition(), entry.origin() / 2, sealedMillis);
            }
        }
        kept.sort(Comparator.comparingLong(Entry::stepMillis));
        EntryWriter run = new EntryWriter();
        kept.forEach(e -> run.add(e.stepMillis(), e.origin(), e.graph(), e.source(), e.target(), e.count()));
        return run.toBytes();
    }

    private static boolean isSortedAndOnTime(byte[] entries, long sealedMillis) {
        long lowestMillis = sealedMillis + 1;
        for (EntryReader entry = new EntryReader(entries); entry.next(); lowestMillis = entry.stepMillis()) {
            if (entry.stepMillis() < lowestMillis) {
                return false;
            }
        }
        return true;
    }

    private static void reject(TaskContext task, int partition, long offset, long sealedMillis) {
        Settings model = task.settings().model();
        InputLog.Original original = task.input().original(partition, offset);
        String sentence = "the event is older than the first open step's window, which starts at "
                + JsonText.time(sealedMillis + model.stepMillis() - model.windowMillis())
                + (original == null ? "; the input topic no longer holds its bytes" : "");
        Rejections.send(
                task,
                original == null ? new InputLog.Original(null, null) : original,
                partition,
                offset,
                new Decoded.Rejection(Reason.LATE, sentence));
    }
}
