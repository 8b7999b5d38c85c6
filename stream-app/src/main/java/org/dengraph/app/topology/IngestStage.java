package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.event.Reason;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.InteractionBatch;
import org.dengraph.app.state.Pending;
import org.dengraph.app.state.Store;
import org.dengraph.model.Durations;
import org.jspecify.annotations.Nullable;

/** Reads one input partition: decodes, routes interactions by pair in batches, and reports the partition's status. */
final class IngestStage implements Stage {
    private static final long NONE = Long.MIN_VALUE;
    private static final long MAX_HEARTBEAT_MILLIS = 500;

    private final Task task;
    private final Store store;
    private final Intake intake;
    private final EventDecoder decoder;
    private final Pending pending;
    /** A task that starts again does not know what its last status said. */
    private boolean unreported = true;

    private long quietFromMillis = NONE;
    private long quietThroughMillis = NONE;
    private long reportedMillis;

    IngestStage(Task task, Store store) {
        this.task = task;
        this.store = store;
        intake = task.settings().intake();
        decoder = new EventDecoder(intake.format());
        byte[] stored = store.get(Pending.KEY);
        pending = stored == null ? new Pending() : Pending.read(stored);
    }

    @Override
    public void accept(byte @Nullable [] key, byte @Nullable [] value, long timestampMillis, long offset) {
        long nowMillis = task.wallClock().getAsLong();
        Decoded decoded = unlessFuture(decoder.decode(value, timestampMillis), nowMillis);
        if (decoded instanceof Decoded.Event event) {
            fanOut(event, offset);
            advance(event.timeMillis(), intake.graceMillis(), nowMillis);
        } else if (decoded instanceof Decoded.Watermark watermark) {
            advance(watermark.timeMillis(), 0, nowMillis);
        } else if (decoded instanceof Decoded.Rejection rejection) {
            Rejections.send(task, new InputLog.Original(key, value), task.partition(), offset, rejection);
        }
        pending.offset = offset;
        store.put(Pending.KEY, pending.value());
    }

    @Override
    public Work work() {
        if (task.settings().detectsIdleness()) {
            extendQuiet();
        }
        return Work.DONE;
    }

    @Override
    public void pause() {
        if (unreported) {
            boolean hadEntries = !pending.entries().isEmpty();
            report();
            if (hadEntries) {
                store.put(Pending.KEY, pending.value());
            }
        }
    }

    private Decoded unlessFuture(Decoded decoded, long nowMillis) {
        long timeMillis = decoded instanceof Decoded.Event event
                ? event.timeMillis()
                : decoded instanceof Decoded.Watermark watermark ? watermark.timeMillis() : nowMillis;
        return timeMillis - nowMillis <= intake.maxFutureMillis()
                ? decoded
                : new Decoded.Rejection(
                        Reason.FUTURE,
                        "the time " + JsonText.time(timeMillis) + " is more than "
                                + Durations.format(intake.maxFutureMillis()) + " (--max-future) ahead of the clock");
    }

    private void fanOut(Decoded.Event event, long offset) {
        task.stats().events.increment();
        long stepMillis = task.settings().model().stepEnd(event.timeMillis());
        byte[] source = event.source().getBytes(UTF_8);
        long origin = 2 * offset + 1;
        for (String target : event.targets()) {
            if (!target.equals(event.source())) {
                pending.entries().add(stepMillis, origin, event.graph(), source, target.getBytes(UTF_8), event.count());
                origin = 2 * offset;
                if (pending.entries().size() >= task.limits().batchBytes()) {
                    report();
                }
            }
        }
    }

    /** A rejected record does not come here: a stream of them neither moves the clock nor holds it. */
    private void advance(long timeMillis, long graceMillis, long nowMillis) {
        pending.watermarkMillis = Math.max(pending.watermarkMillis, timeMillis - graceMillis);
        pending.highestMillis = Math.max(pending.highestMillis, timeMillis);
        pending.lastReadMillis = nowMillis;
        quietFromMillis = NONE;
        quietThroughMillis = NONE;
        unreported = true;
    }

    private void extendQuiet() {
        InputLog.FullyRead read = task.input().fullyRead(task.partition(), pending.offset);
        if (read == null || read.atMillis() < pending.lastReadMillis || read.atMillis() <= quietThroughMillis) {
            return;
        }
        // While the broker was away, producers may have had something to say.
        if (quietFromMillis == NONE || quietFromMillis < read.reachableFromMillis()) {
            quietFromMillis = read.atMillis();
        }
        quietThroughMillis = read.atMillis();
        long heartbeatMillis = Math.min(MAX_HEARTBEAT_MILLIS, intake.idleTimeoutMillis() / 8);
        unreported |= quietThroughMillis - quietFromMillis >= intake.idleTimeoutMillis()
                && quietThroughMillis - reportedMillis >= heartbeatMillis;
    }

    private void report() {
        EntryWriter[] entriesOf = new EntryWriter[task.settings().partitions()];
        for (int partition = 0; partition < entriesOf.length; partition++) {
            entriesOf[partition] = new EntryWriter();
        }
        for (EntryReader entry = pending.take(); entry.next(); ) {
            entriesOf[entry.pairPartition(entriesOf.length)].add(entry);
        }
        reportedMillis = task.wallClock().getAsLong();
        InputStatus status = new InputStatus(
                task.partition(),
                pending.watermarkMillis,
                pending.highestMillis,
                pending.lastReadMillis,
                reportedMillis,
                quietFromMillis,
                quietThroughMillis);
        for (int partition = 0; partition < entriesOf.length; partition++) {
            byte[] batch = new InteractionBatch(status, entriesOf[partition].toBytes()).toBytes();
            task.outlet().toTask(Outlet.Channel.INTERACTIONS, partition, batch);
        }
        unreported = false;
    }
}
