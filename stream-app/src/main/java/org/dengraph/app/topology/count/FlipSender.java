package org.dengraph.app.topology.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.state.EntryWriter;
import org.dengraph.app.state.FlipBatch;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.window.Flips;

/** Batches a count task's flips for the cluster tasks, and tells each how far the count task has closed. */
final class FlipSender {
    static final Flips.LinkSink DISCARD = (actor, other, grade) -> {};

    private final TaskContext task;
    private final EntryWriter[] entriesOf;
    private long toldMillis;

    /** Saves the hashing while flips keep to one graph. */
    private String latestGraph = "";

    private int latestPartition;

    FlipSender(TaskContext task, long closedMillis) {
        this.task = task;
        toldMillis = closedMillis;
        entriesOf = new EntryWriter[task.settings().partitions()];
        Arrays.setAll(entriesOf, partition -> new EntryWriter());
    }

    /** The cluster task that owns a graph. Stored state depends on it: it is part of the format. */
    static int graphPartition(String graph, int partitions) {
        return Utils.toPositive(Utils.murmur2(graph.getBytes(UTF_8))) % partitions;
    }

    Flips.LinkSink sink(String graph, long stepMillis) {
        if (!graph.equals(latestGraph)) {
            latestGraph = graph;
            latestPartition = graphPartition(graph, entriesOf.length);
        }
        int partition = latestPartition;
        return (actor, other, grade) -> {
            entriesOf[partition].add(stepMillis, 0, graph, actor, other, grade);
            if (entriesOf[partition].size() >= task.limits().batchBytes()) {
                send(partition);
            }
        };
    }

    void flush(long closedMillis) {
        boolean advanced = closedMillis > toldMillis;
        toldMillis = closedMillis;
        for (int partition = 0; partition < entriesOf.length; partition++) {
            if (advanced || !entriesOf[partition].isEmpty()) {
                send(partition);
            }
        }
    }

    private void send(int partition) {
        FlipBatch batch = new FlipBatch(task.partition(), toldMillis, entriesOf[partition].toBytes());
        task.outlet().toTask(Outlet.Channel.FLIPS, partition, batch.toBytes());
        entriesOf[partition] = new EntryWriter();
    }
}
