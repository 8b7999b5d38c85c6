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
 * Feeds this instance's requests to its worker. A request's offset is committed with its outcome, so an instance
 * that takes the partition over runs an unfinished request again.
 */
public final class JobRequestQueue {
    private static final int REMEMBERED_REQUESTS = 100;

    private record Waiting(TopicPartition partition, long offset, JobRequest request) {}

    private record Running(Waiting waiting, AtomicBoolean cancelled, CompletableFuture<List<JobOutcome>> outcomes) {}

    private final Worker worker;
    private final Executor threads;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    /** The latest finished requests. A coordinator that takes over repeats some, and those are dropped. */
    private final ObjectLinkedOpenHashSet<JobRequest.Id> reported = new ObjectLinkedOpenHashSet<>();

    private @Nullable Running running;
    private int generation;

    public JobRequestQueue(Worker worker, Executor threads) {
        this.worker = worker;
        this.threads = threads;
    }

    public void add(TopicPartition partition, long offset, JobRequest request) {
        waiting.add(new Waiting(partition, offset, request));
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
        reported.clear();
    }

    public boolean isBusy() {
        return running != null;
    }

    /** Collects the outcomes of a finished request and the offset to commit with them, and starts the next request. */
    public void advance(TransactionRecords transaction, Map<TopicPartition, Long> offsets) {
        if (running != null && running.outcomes().isDone()) {
            if (!running.cancelled().get()) {
                Waiting done = running.waiting();
                running.outcomes()
                        .join()
                        .forEach(outcome ->
                                transaction.sendOutcome(done.request().partition(), outcome));
                offsets.put(done.partition(), done.offset() + 1);
                reported.add(done.request().id());
                if (reported.size() > REMEMBERED_REQUESTS) {
                    reported.removeFirst();
                }
            }
            running = null;
        }
        while (running == null && !waiting.isEmpty()) {
            Waiting next = waiting.remove();
            if (next.request().generation() != generation
                    || reported.contains(next.request().id())) {
                offsets.merge(next.partition(), next.offset() + 1, Math::max);
            } else {
                AtomicBoolean cancelled = new AtomicBoolean();
                running = new Running(
                        next,
                        cancelled,
                        CompletableFuture.supplyAsync(() -> worker.run(next.request(), cancelled::get), threads));
            }
        }
    }
}
