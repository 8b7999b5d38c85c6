package org.dengraph.app.topology.ingest;

import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.event.Reason;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.record.JsonText;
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
    private final EventDecoder decoder;
    private final PartitionClock clock;
    private final InteractionRouter router;
    private long readOffset;

    public IngestStage(TaskContext task, TaskStore store) {
        this.task = task;
        this.store = store;
        intake = task.settings().intake();
        decoder = new EventDecoder(intake.format());
        byte[] stored = store.get(Pending.KEY);
        Pending pending = stored == null ? Pending.START : Pending.read(stored);
        readOffset = pending.offset();
        clock = new PartitionClock(task, pending);
        router = new InteractionRouter(task, pending.entries(), clock::report);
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
            clock.tick(readOffset);
        }
        return Work.DONE;
    }

    @Override
    public void pause() {
        if (clock.hasNews()) {
            boolean hadEntries = !router.isEmpty();
            router.send();
            if (hadEntries) {
                storePending();
            }
        }
    }

    /** The clock does not see a rejected record, so a stream of them neither moves the clock nor holds it. */
    private void read(InputLog.Original record, long timestampMillis, long offset, long nowMillis) {
        Decoded decoded = unlessFuture(decoder.decode(record.value(), timestampMillis), nowMillis);
        if (decoded instanceof Decoded.Event event) {
            task.stats().events.increment();
            router.route(event, offset);
            clock.seeEvent(event.timeMillis(), offset, nowMillis);
        } else if (decoded instanceof Decoded.Watermark watermark) {
            clock.seeWatermark(watermark.timeMillis(), nowMillis);
        } else if (decoded instanceof Decoded.Rejection rejection) {
            Rejections.send(task, record, task.partition(), offset, rejection);
        }
    }

    private void storePending() {
        store.put(Pending.KEY, clock.pending(readOffset, router.unsent()).toBytes());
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
}
