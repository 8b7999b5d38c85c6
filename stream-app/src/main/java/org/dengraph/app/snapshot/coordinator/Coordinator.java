package org.dengraph.app.snapshot.coordinator;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.snapshot.protocol.Chunk;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NamedJob;
import org.dengraph.app.snapshot.protocol.ResultJson;
import org.dengraph.app.snapshot.protocol.SnapshotMessage;
import org.dengraph.app.snapshot.protocol.TransactionRecords;
import org.jspecify.annotations.Nullable;

/**
 * Owns the graphs of one partition of the snapshots topic: takes their snapshots one at a time, orders the jobs, and
 * publishes the answers.
 *
 * <p>Only a coordinator publishes, in one transaction with its {@link Ledger}, so a job may run twice and its result
 * still appears once. A successor reads the partition again from {@link #firstOffset}, and orders what has no answer.
 */
public final class Coordinator {
    /** Each shard reads the graph and finds its eigenvectors anew, which a tiny graph does not repay. */
    private static final long LEAST_LINKS_TO_SPLIT = 200;
    /** A backfill skips all the time. Waiting for the end of it makes one record of many. */
    private static final long SKIP_PATIENCE_MILLIS = 10_000;

    private static final long NOT_WAITING = Long.MAX_VALUE;

    /**
     * The service as it stands.
     *
     * @param instances how many analyse
     * @param generation that of their consumer group
     */
    public record Scene(AnalysisSettings settings, int countPartitions, int instances, int generation) {}

    private final int partition;
    private final Scene scene;
    private final Ledger ledger;
    private final TransactionRecords outbox;
    private final SnapshotAssembler assembly;
    private final Map<JobKey, JobOutcomes> repliesOf = new HashMap<>();
    /** The jobs on the current snapshot that have not been published. */
    private final Set<JobKey> open = new HashSet<>();

    private final Set<JobKey> answered = new LinkedHashSet<>();
    private final Set<JobRequest.Id> ordered = new HashSet<>();
    private @Nullable Snapshot current;
    private long skipAtMillis = NOT_WAITING;

    public Coordinator(int partition, Scene scene, Ledger ledger, TransactionRecords outbox) {
        this.partition = partition;
        this.scene = scene;
        this.ledger = ledger;
        this.outbox = outbox;
        assembly = new SnapshotAssembler(scene.countPartitions(), ledger.doneMillis());
    }

    public void accept(long offset, SnapshotMessage mail) {
        if (mail instanceof Chunk chunk) {
            assembly.add(offset, chunk);
        } else if (mail instanceof JobOutcome answer && answer.order().subject().timeMillis() > ledger.doneMillis()) {
            replies(answer.order().subject()).add(answer);
            answered.add(answer.order().subject());
        }
    }

    /** Does all that can be done. Not to be called before the partition has once been read to its end. */
    public void advance(long nowMillis) {
        answered.stream().filter(open::contains).forEach(this::pursue);
        answered.clear();
        while (open.isEmpty()) {
            if (current != null) {
                finish(current);
                current = null;
            }
            if (!skipToNext(nowMillis)) {
                return;
            }
            begin(assembly.take());
        }
    }

    /** The lowest offset that is still needed, or {@code Long.MAX_VALUE}. */
    public long firstOffset() {
        return Math.min(assembly.firstOffset(), current == null ? Long.MAX_VALUE : current.firstOffset());
    }

    /** The snapshots that are being analysed or wait for it. */
    public int backlog() {
        return assembly.wholeWaiting() + (current == null ? 0 : 1);
    }

    /** Says whether a snapshot to analyse is first in line now. */
    private boolean skipToNext(long nowMillis) {
        Snapshot first = assembly.peek();
        if (first == null) {
            return false;
        }
        boolean behind = assembly.wholeWaiting() - 1 > scene.settings().backlog();
        if (first.whole() && (!behind || first.span().fromMillis() == ledger.begunMillis())) {
            return true;
        }
        skipAtMillis = Math.min(skipAtMillis, nowMillis + SKIP_PATIENCE_MILLIS);
        if (assembly.wholeWaiting() == 0 && nowMillis < skipAtMillis) {
            return false;
        }
        skipAtMillis = NOT_WAITING;
        Snapshot skipped = assembly.take();
        while (behind
                && (assembly.wholeWaiting() > 1
                        || !requireNonNull(assembly.peek()).whole())) {
            skipped = skipped.skippedWith(assembly.take());
        }
        skip(skipped);
        return assembly.wholeWaiting() > 0;
    }

    /** A job's latest record tells the present state, so one whose result still holds in the next snapshot is silent. */
    private void skip(Snapshot skipped) {
        Snapshot next = assembly.peek();
        Set<String> graphs = new TreeSet<>(ledger.graphs());
        graphs.addAll(skipped.sliceOf().keySet());
        for (String graph : graphs) {
            GraphSlice upcoming = next == null ? null : next.sliceOf().get(graph);
            for (NamedJob job : scene.settings().jobs()) {
                JobKey subject = new JobKey(graph, skipped.span().throughMillis(), job);
                if (upcoming == null || ledger.isDue(subject, upcoming)) {
                    outbox.publish(
                            graph, ResultJson.skipped(subject, skipped.span().fromMillis()));
                    ledger.notePublished(subject, new GraphSlice());
                }
            }
        }
        finish(skipped);
    }

    private void begin(Snapshot snapshot) {
        current = snapshot;
        long timeMillis = snapshot.span().fromMillis();
        for (String graph : ledger.graphs()) {
            if (!snapshot.sliceOf().containsKey(graph)) {
                for (NamedJob job : scene.settings().jobs()) {
                    JobKey subject = new JobKey(graph, timeMillis, job);
                    outbox.publish(graph, ResultJson.status(subject, JobStatus.EMPTY, "the graph is empty"));
                }
                ledger.forget(graph);
            }
        }
        List<JobKey> due = snapshot.sliceOf().keySet().stream()
                .flatMap(graph -> scene.settings().jobs().stream().map(job -> new JobKey(graph, timeMillis, job)))
                .filter(subject -> ledger.isDue(subject, slice(subject)))
                .toList();
        if (!due.isEmpty()) {
            ledger.setHead(ledger.doneMillis(), timeMillis);
        }
        open.addAll(due);
        boolean instancesToSpare = due.stream().map(JobKey::graph).distinct().count() < scene.instances();
        for (JobKey subject : due) {
            if (instancesToSpare && subject.job().algorithm().equals("dks")) {
                splitIfLarge(subject);
            }
            pursue(subject);
        }
    }

    private void splitIfLarge(JobKey subject) {
        int shards = Math.min(scene.instances(), AnalysisTopics.JOB_PARTITIONS);
        if (shards > 1 && slice(subject).links >= LEAST_LINKS_TO_SPLIT && !repliesOf.containsKey(subject)) {
            JobOutcome split = new JobOutcome(new JobRequest.Id(subject, 0, shards), JobOutcome.Kind.SPLIT, List.of());
            outbox.answer(partition, split);
            replies(subject).add(split);
        }
    }

    /** Publishes a job's result, or orders what it still needs. */
    private void pursue(JobKey subject) {
        JobOutcomes replies = replies(subject);
        List<byte[]> records = replies.records();
        if (records != null) {
            records.forEach(json -> outbox.publish(subject.graph(), json));
            ledger.notePublished(subject, slice(subject));
            open.remove(subject);
            repliesOf.remove(subject);
            return;
        }
        int shards = Math.max(1, replies.shards());
        List<byte[]> shardResults = replies.shardResults();
        if (!shardResults.isEmpty()) {
            order(new JobRequest.Id(subject, shards, shards), shardResults);
        }
        for (int shard = 0; shard < shards; shard++) {
            if (!replies.hasShard(shard)) {
                order(new JobRequest.Id(subject, shard, shards), List.of());
            }
        }
    }

    /** An order always goes to the same slot, so that one worker sees its repeats and can drop them. */
    private void order(JobRequest.Id id, List<byte[]> shardResults) {
        if (ordered.add(id)) {
            JobKey subject = id.subject();
            GraphSlice slice = slice(subject);
            LongArrayList offsets = slice.offsets.clone();
            offsets.sort(null);
            long timeoutMillis = scene.settings().timeoutMillis();
            int slot = Math.floorMod(slice.fingerprint, AnalysisTopics.JOB_PARTITIONS)
                    + scene.settings().jobs().indexOf(subject.job())
                    + id.shard();
            outbox.order(
                    slot,
                    new JobRequest(
                            id, scene.generation(), partition, offsets, slice.links, timeoutMillis, shardResults));
        }
    }

    private void finish(Snapshot snapshot) {
        long doneMillis = snapshot.span().throughMillis();
        ledger.setHead(doneMillis, ledger.begunMillis());
        repliesOf.keySet().removeIf(subject -> subject.timeMillis() <= doneMillis);
        ordered.clear();
    }

    private JobOutcomes replies(JobKey subject) {
        return repliesOf.computeIfAbsent(subject, unused -> new JobOutcomes());
    }

    private GraphSlice slice(JobKey subject) {
        return requireNonNull(requireNonNull(current).sliceOf().get(subject.graph()));
    }
}
