package org.dengraph.app.topology.ingest;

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
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.runtime.Bundle;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.Rejections;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Durations;

/** Reads one input partition: decodes, routes interactions by pair in batches, and reports the partition's status. */
public final class IngestStage implements Stage {
    private static final long NONE = Long.MIN_VALUE;
    private static final long MAX_HEARTBEAT_MILLIS = 500;

    private final TaskContext task;
    private final TaskStore store;
    private final Intake intake;
    private final EventDecoder decoder;
    private EntryWriter entries = new EntryWriter();
    private long readOffset;
    private long watermarkMillis;
    private long highestMillis;
    private long lastReadMillis;
    /** A task that starts again does not know what its last status said. */
    private boolean unreported = true;

    private long quietFromMillis = NONE;
    private long quietThroughMillis = NONE;
    private long reportedMillis;

    public IngestStage(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        intake = task.settings().intake();
        decoder = new EventDecoder(intake.format());
        byte[] stored = store.get(Pending.KEY);
        Pending pending = stored == null ? Pending.START : Pending.read(stored);
        readOffset = pending.offset();
        watermarkMillis = pending.watermarkMillis();
        highestMillis = pending.highestMillis();
        lastReadMillis = pending.lastReadMillis();
        for (EntryReader entry = new EntryReader(pending.entries()); entry.next(); ) {
            entries.add(entry);
        }
    }

    /** Takes a {@link Bundle}. The stored offset, not the group's, has the last word on what has been read. */
    @Override
    public void accept(byte[] bundle, long firstOffset) {
        long nowMillis = task.wallClock().getAsLong();
        Bundle.read(bundle, (key, value, timestampMillis, offset) -> {
            if (offset > readOffset) {
                read(new InputLog.Original(key, value), timestampMillis, offset, nowMillis);
                readOffset = offset;
            }
        });
        storePending();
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
            boolean hadEntries = !entries.isEmpty();
            report();
            if (hadEntries) {
                storePending();
            }
        }
    }

    private void read(InputLog.Original record, long timestampMillis, long offset, long nowMillis) {
        Decoded decoded = unlessFuture(decoder.decode(record.value(), timestampMillis), nowMillis);
        if (decoded instanceof Decoded.Event event) {
            fanOut(event, offset);
            advance(event.timeMillis(), intake.graceMillis(), nowMillis);
        } else if (decoded instanceof Decoded.Watermark watermark) {
            advance(watermark.timeMillis(), 0, nowMillis);
        } else if (decoded instanceof Decoded.Rejection rejection) {
            Rejections.send(task, record, task.partition(), offset, rejection);
        }
    }

    private void storePending() {
        store.put(
                Pending.KEY,
                new Pending(readOffset, watermarkMillis, highestMillis, lastReadMillis, entries.toBytes()).toBytes());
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
                entries.add(stepMillis, origin, event.graph(), source, target.getBytes(UTF_8), event.count());
                origin = 2 * offset;
                if (entries.size() >= task.limits().batchBytes()) {
                    report();
                }
            }
        }
    }

    /** A rejected record does not come here: a stream of them neither moves the clock nor holds it. */
    private void advance(long timeMillis, long graceMillis, long nowMillis) {
        watermarkMillis = Math.max(watermarkMillis, timeMillis - graceMillis);
        highestMillis = Math.max(highestMillis, timeMillis);
        lastReadMillis = nowMillis;
        quietFromMillis = NONE;
        quietThroughMillis = NONE;
        unreported = true;
    }

    private void extendQuiet() {
        InputLog.FullyRead read = task.input().fullyRead(task.partition(), readOffset);
        if (read == null || read.atMillis() < lastReadMillis || read.atMillis() <= quietThroughMillis) {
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
        for (EntryReader entry = new EntryReader(entries.toBytes()); entry.next(); ) {
            entriesOf[entry.pairPartition(entriesOf.length)].add(entry);
        }
        entries = new EntryWriter();
        reportedMillis = task.wallClock().getAsLong();
        InputStatus status = new InputStatus(
                task.partition(),
                watermarkMillis,
                highestMillis,
                lastReadMillis,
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
