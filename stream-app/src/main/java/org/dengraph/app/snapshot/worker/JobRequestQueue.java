package org.dengraph.app.snapshot.worker;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.TransactionRecords;
import org.jspecify.annotations.Nullable;

/**
 * Feeds this instance's orders to its worker. An order's offset is committed with its answer, so whoever takes over the
 * partition does an unfinished one again.
 */
public final class JobRequestQueue {
    private static final int REMEMBERED_ORDERS = 100;

    private record Waiting(TopicPartition partition, long offset, JobRequest order) {}

    private record Running(Waiting waiting, AtomicBoolean cancelled, CompletableFuture<List<JobOutcome>> answers) {}

    private final Worker worker;
    private final Executor threads;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    /** A new coordinator repeats the orders that were under way. */
    private final ObjectLinkedOpenHashSet<JobRequest.Id> answered = new ObjectLinkedOpenHashSet<>();

    private @Nullable Running running;
    private int generation;

    public JobRequestQueue(Worker worker, Executor threads) {
        this.worker = worker;
        this.threads = threads;
    }

    public void add(TopicPartition partition, long offset, JobRequest order) {
        waiting.add(new Waiting(partition, offset, order));
    }

    /** The partitions will be read again from their committed offsets. A job goes on if its partition has stayed. */
    public void reassigned(Set<TopicPartition> assignment, int newGeneration) {
        generation = newGeneration;
        waiting.clear();
        if (running != null && !assignment.contains(running.waiting().partition())) {
            running.cancelled().set(true);
        }
    }

    /** Forgets everything, because the last transaction may not have been committed. */
    public void reset() {
        reassigned(Set.of(), -1);
        answered.clear();
    }

    public boolean isBusy() {
        return running != null;
    }

    /** Collects the answers to a finished order and the offset to commit with them, and starts the next order. */
    public void advance(TransactionRecords outbox, Map<TopicPartition, Long> offsets) {
        if (running != null && running.answers().isDone()) {
            if (!running.cancelled().get()) {
                Waiting done = running.waiting();
                running.answers()
                        .join()
                        .forEach(answer -> outbox.answer(done.order().partition(), answer));
                offsets.put(done.partition(), done.offset() + 1);
                answered.add(done.order().id());
                if (answered.size() > REMEMBERED_ORDERS) {
                    answered.removeFirst();
                }
            }
            running = null;
        }
        while (running == null && !waiting.isEmpty()) {
            Waiting next = waiting.remove();
            if (next.order().generation() != generation
                    || answered.contains(next.order().id())) {
                offsets.merge(next.partition(), next.offset() + 1, Math::max);
            } else {
                AtomicBoolean cancelled = new AtomicBoolean();
                running = new Running(
                        next,
                        cancelled,
                        CompletableFuture.supplyAsync(() -> worker.run(next.order(), cancelled::get), threads));
            }
        }
    }
}
