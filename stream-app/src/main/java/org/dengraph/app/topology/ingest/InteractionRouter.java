package org.dengraph.app.topology.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.state.EntryReader;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.InputStatus;
import org.dengraph.app.state.InteractionBatch;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;

/** Turns events into interactions, and sends them in batches to the count tasks that own their pairs. */
final class InteractionRouter {
    private final TaskContext task;
    private final Supplier<InputStatus> status;
    private EntryWriter entries = new EntryWriter();

    /**
     * @param unsent what {@link #unsent} returned before the task started again
     * @param status gives the partition's status, which goes with every batch
     */
    InteractionRouter(TaskContext task, byte[] unsent, Supplier<InputStatus> status) {
        this.task = task;
        this.status = status;
        for (EntryReader entry = new EntryReader(unsent); entry.next(); ) {
            entries.add(entry);
        }
    }

    /** Adds an interaction for each of the event's targets, and sends the batch whenever it is full. */
    void route(Decoded.Event event, long offset) {
        Settings model = task.settings().model();
        long stepMillis = model.stepEnd(event.timeMillis());
        byte[] source = event.source().getBytes(UTF_8);
        long origin = 2 * offset + 1;
        for (String target : event.targets()) {
            if (model.exclusions().drops(event.source(), target)) {
                task.stats().excluded.increment();
            } else if (model.separatesTargets() || !target.equals(event.source())) {
                entries.add(stepMillis, origin, event.graph(), source, target.getBytes(UTF_8), event.count());
                origin = 2 * offset;
                if (entries.size() >= task.limits().batchBytes()) {
                    send();
                }
            }
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The interactions that have not been sent yet, to be stored. */
    byte[] unsent() {
        return entries.toBytes();
    }

    /** Sends a batch to every count task. Even one without interactions tells the task the partition's status. */
    void send() {
        EntryWriter[] entriesOf = new EntryWriter[task.settings().partitions()];
        for (int partition = 0; partition < entriesOf.length; partition++) {
            entriesOf[partition] = new EntryWriter();
        }
        for (EntryReader entry = new EntryReader(entries.toBytes()); entry.next(); ) {
            entriesOf[entry.pairPartition(entriesOf.length)].add(entry);
        }
        entries = new EntryWriter();
        InputStatus current = status.get();
        for (int partition = 0; partition < entriesOf.length; partition++) {
            byte[] batch = new InteractionBatch(current, entriesOf[partition].toBytes()).toBytes();
            task.outlet().toTask(Outlet.Channel.INTERACTIONS, partition, batch);
        }
    }
}
