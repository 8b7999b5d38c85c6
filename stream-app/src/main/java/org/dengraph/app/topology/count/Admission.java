package org.dengraph.app.topology.count;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.InteractionBatch;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;

/**
 * A batch of interactions as a count task takes it in: sorted by step, and without those that have left the window.
 *
 * @param runs lists of entries, none of them empty
 * @param tooLate the input offsets of the records to reject. Of the tasks that get a record's targets, that with the
 *     first one rejects it.
 */
record Admission(List<byte[]> runs, LongList tooLate) {
    /** A run stays on the heap until its last entry is due, so entries dated this far ahead get a run of their own. */
    private static final long STRAY_GAP_MILLIS = Duration.ofMinutes(10).toMillis();

    private record Entry(long stepMillis, long origin, String graph, byte[] source, byte[] target, long count) {}

    static Admission of(TaskContext task, InteractionBatch batch, long sealedMillis) {
        if (isSortedAndOnTime(batch.entries(), sealedMillis)) {
            return new Admission(
                    new EntryReader(batch.entries()).next() ? List.of(batch.entries()) : List.of(), LongList.of());
        }
        Settings model = task.settings().model();
        List<Entry> kept = new ArrayList<>();
        LongList tooLate = new LongArrayList();
        boolean warned = false;
        for (EntryReader entry = new EntryReader(batch.entries()); entry.next(); ) {
            boolean late = entry.stepMillis() <= sealedMillis;
            boolean first = entry.origin() % 2 == 1;
            if (late && first) {
                task.stats().lateEvents.increment();
                if (!warned) {
                    warnOfLate(task, batch.status().partition(), entry, sealedMillis);
                }
                warned = true;
            }
            if (!late || !model.isTooLate(entry.stepMillis() - 1, sealedMillis)) {
                kept.add(new Entry(
                        entry.stepMillis(),
                        entry.origin(),
                        entry.graph(),
                        entry.source(),
                        entry.target(),
                        entry.amount()));
            } else if (first) {
                tooLate.add(entry.origin() / 2);
            }
        }
        long lastStepMillis = kept.isEmpty()
                ? 0
                : Math.min(
                        kept.get(kept.size() - 1).stepMillis(),
                        kept.get(kept.size() / 2).stepMillis());
        kept.sort(Comparator.comparingLong(Entry::stepMillis));
        return new Admission(runs(kept, lastStepMillis, model), tooLate);
    }

    /** Cuts once, at the widest gap after a step that is typical of the batch, if that gap is wide. */
    private static List<byte[]> runs(List<Entry> sorted, long typicalMillis, Settings model) {
        int cut = sorted.size();
        long widestMillis = Math.max(STRAY_GAP_MILLIS, model.stepMillis());
        for (int i = 1; i < sorted.size(); i++) {
            long gapMillis = sorted.get(i).stepMillis() - sorted.get(i - 1).stepMillis();
            if (gapMillis > widestMillis && sorted.get(i).stepMillis() > typicalMillis) {
                widestMillis = gapMillis;
                cut = i;
            }
        }
        List<byte[]> runs = new ArrayList<>();
        for (List<Entry> entries : List.of(sorted.subList(0, cut), sorted.subList(cut, sorted.size()))) {
            EntryWriter run = new EntryWriter();
            entries.forEach(e -> run.add(e.stepMillis(), e.origin(), e.graph(), e.source(), e.target(), e.count()));
            if (!run.isEmpty()) {
                runs.add(run.toBytes());
            }
        }
        return runs;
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

    private static void warnOfLate(TaskContext task, int partition, EntryReader entry, long sealedMillis) {
        task.stats()
                .warnings
                .warn(
                        "The event at partition {}, offset {} is up to {} late: its step has closed, so results can differ from replay's."
                                + " Raise --grace or --max-grace. To recompute, run 'dengraph reset' and then 'dengraph serve --unordered-backlog'.",
                        partition,
                        entry.origin() / 2,
                        NumberText.span(sealedMillis + task.settings().model().stepMillis() - entry.stepMillis()));
    }
}
