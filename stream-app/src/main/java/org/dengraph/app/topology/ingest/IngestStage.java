package org.dengraph.app.topology.ingest;

import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.Reason;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.schema.InputRecord;
import org.dengraph.app.schema.TopicDecoder;
import org.dengraph.app.state.Pending;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.clock.PartitionClock;
import org.dengraph.app.topology.runtime.Bundle;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Rejections;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Durations;

/** Reads one input partition. It decodes each record, and hands its interactions to the router and its time to the clock. */
public final class IngestStage implements Stage {
    private final TaskContext task;
    private final TaskStore store;
    private final Intake intake;
    private final TopicDecoder decoder;
    private final PartitionClock clock;
    private final InteractionRouter router;

    /** Stands in for the latest timestamp where an earlier release has not stored one. */
    private final long lastReadAtStart;

    private long readOffset;
    private long latestStampMillis;
    private Pending.ClockTimes storedTimes;

    public IngestStage(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        intake = task.settings().intake();
        decoder = new TopicDecoder(intake.format(), task.input().schemas());
        byte[] stored = store.get(Pending.KEY);
        Pending pending = stored == null ? Pending.START : Pending.read(stored);
        readOffset = pending.offset();
        latestStampMillis = pending.latestStampMillis();
        storedTimes = pending.times();
        lastReadAtStart = storedTimes.lastReadMillis() + intake.maxFutureMillis();
        clock = new PartitionClock(task, pending);
        router = new InteractionRouter(task, pending.entries(), clock::report);
    }

    /**
     * Takes a {@link Bundle}. The stored offset, not the group's, has the last word on what has been read. But a partition
     * that has lost its tail uses offsets again, so a record that is stamped later than all before it is new in any case.
     */
    @Override
    public void accept(byte[] bundle, long firstOffset) {
        long nowMillis = task.wallClock().getAsLong();
        Bundle.read(bundle, record -> {
            if (record.offset() > readOffset || record.timestampMillis() > latestStampMillis) {
                read(record, nowMillis);
                readOffset = record.offset();
                latestStampMillis = Math.max(
                        record.timestampMillis(),
                        latestStampMillis == Long.MAX_VALUE ? lastReadAtStart : latestStampMillis);
            }
        });
        storePending();
    }

    @Override
    public Work work() {
        task.input().noteHandled(task.partition(), readOffset);
        clock.tick(readOffset);
        return Work.DONE;
    }

    @Override
    public void pause() {
        if (clock.hasNews()) {
            boolean hadEntries = !router.isEmpty();
            router.send();
            if (hadEntries || !clock.times().equals(storedTimes)) {
                storePending();
            }
        }
    }

    @Override
    public boolean isSettled() {
        return !clock.waitsForSilence();
    }

    /** The clock does not see a rejected or skipped record, so a stream of them neither moves the clock nor holds it. */
    private void read(InputRecord record, long nowMillis) {
        Decoded decoded = unlessFuture(decoder.decode(record), nowMillis);
        if (decoded instanceof Decoded.Event event) {
            task.stats().events.increment();
            router.route(event, record.offset());
            clock.seeEvent(event.timeMillis(), record.offset(), nowMillis);
            if (event.fallback() != null) {
                task.stats()
                        .warnings
                        .warn(
                                "The record at partition {}, offset {} takes the default graph or its Kafka timestamp, because {}. --require-fields rejects such records.",
                                task.partition(),
                                record.offset(),
                                event.fallback());
            }
        } else if (decoded instanceof Decoded.Watermark watermark) {
            clock.seeWatermark(watermark.timeMillis(), record.offset(), nowMillis);
        } else if (decoded instanceof Decoded.Skipped skipped) {
            task.stats().countSkipped(skipped);
        } else if (decoded instanceof Decoded.Rejection rejection) {
            Rejections.send(
                    task,
                    new InputLog.Original(record.key(), record.value()),
                    task.partition(),
                    record.offset(),
                    rejection);
        }
    }

    private void storePending() {
        storedTimes = clock.times();
        store.put(Pending.KEY, new Pending(readOffset, storedTimes, router.unsent(), latestStampMillis).toBytes());
    }

    private Decoded unlessFuture(Decoded decoded, long nowMillis) {
        long timeMillis = decoded instanceof Decoded.Event event
                ? event.timeMillis()
                : decoded instanceof Decoded.Watermark watermark ? watermark.timeMillis() : nowMillis;
        return timeMillis - nowMillis <= intake.maxFutureMillis()
                ? decoded
                : new Decoded.Rejection(
                        Reason.FUTURE,
                        "the time " + JsonText.time(timeMillis) + " is " + NumberText.span(timeMillis - nowMillis)
                                + " ahead of the clock, which is more than "
                                + Durations.format(intake.maxFutureMillis()) + " (--max-future)");
    }
}
