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
 * Owns the graphs of one partition of the snapshots topic. It takes their snapshots one at a time, requests the jobs
 * from the workers, and publishes the results.
 *
 * <p>Only a coordinator publishes, in one transaction with its {@link Ledger}, so a job may run twice and its result
 * still appears once. A coordinator that takes the partition over reads it again from {@link #firstOffset}, and
 * requests the jobs that have no outcome yet.
 */
public final class Coordinator {
    /** Each shard reads the graph and finds its eigenvectors anew, so splitting a tiny graph would only add work. */
    private static final long LEAST_LINKS_TO_SPLIT = 200;
    /** A backfill skips snapshot after snapshot. Waiting a little lets one record report a whole series of them. */
    private static final long SKIP_PATIENCE_MILLIS = 10_000;

    private static final long NOT_WAITING = Long.MAX_VALUE;

    /**
     * What a coordinator needs to know of the service.
     *
     * @param instances the number of instances that run jobs
     * @param generation the generation of their consumer group, which rises with each rebalance
     */
    public record Deployment(AnalysisSettings settings, int countPartitions, int instances, int generation) {}

    private final int partition;
    private final Deployment deployment;
    private final Ledger ledger;
    private final TransactionRecords transaction;
    private final SnapshotAssembler assembler;
    private final Map<JobKey, JobOutcomes> outcomesOf = new HashMap<>();
    /** The jobs on the current snapshot that have not been published. */
    private final Set<JobKey> open = new HashSet<>();

    private final Set<JobKey> reported = new LinkedHashSet<>();
    private final Set<JobRequest.Id> requested = new HashSet<>();
    private @Nullable Snapshot current;
    private long skipAtMillis = NOT_WAITING;

    public Coordinator(int partition, Deployment deployment, Ledger ledger, TransactionRecords transaction) {
        this.partition = partition;
        this.deployment = deployment;
        this.ledger = ledger;
        this.transaction = transaction;
        assembler = new SnapshotAssembler(deployment.countPartitions(), ledger.doneMillis());
    }

    public void accept(long offset, SnapshotMessage message) {
        if (message instanceof Chunk chunk) {
            assembler.add(offset, chunk);
        } else if (message instanceof JobOutcome outcome
                && outcome.request().jobKey().timeMillis() > ledger.doneMillis()) {
            outcomesFor(outcome.request().jobKey()).add(outcome);
            reported.add(outcome.request().jobKey());
        }
    }

    /** Publishes and requests all that it can. The partition must have been read to its end once before this. */
    public void advance(long nowMillis) {
        reported.stream().filter(open::contains).forEach(this::publishOrRequest);
        reported.clear();
        while (open.isEmpty()) {
            if (current != null) {
                finish(current);
                current = null;
            }
            if (!skipToNext(nowMillis)) {
                return;
            }
            begin(assembler.take());
        }
    }

    /** The lowest offset that is still needed, or {@code Long.MAX_VALUE}. */
    public long firstOffset() {
        return Math.min(assembler.firstOffset(), current == null ? Long.MAX_VALUE : current.firstOffset());
    }

    /** The snapshots that are being analysed or wait for it. */
    public int backlog() {
        return assembler.wholeWaiting() + (current == null ? 0 : 1);
    }

    /** Skips the snapshots that are incomplete or too far behind, and says whether one to analyse comes next. */
    private boolean skipToNext(long nowMillis) {
        Snapshot first = assembler.peek();
        if (first == null) {
            return false;
        }
        boolean behind = assembler.wholeWaiting() - 1 > deployment.settings().backlog();
        if (first.whole() && (!behind || first.span().fromMillis() == ledger.begunMillis())) {
            return true;
        }
        skipAtMillis = Math.min(skipAtMillis, nowMillis + SKIP_PATIENCE_MILLIS);
        if (assembler.wholeWaiting() == 0 && nowMillis < skipAtMillis) {
            return false;
        }
        skipAtMillis = NOT_WAITING;
        Snapshot skipped = assembler.take();
        while (behind
                && (assembler.wholeWaiting() > 1
                        || !requireNonNull(assembler.peek()).whole())) {
            skipped = skipped.skippedWith(assembler.take());
        }
        skip(skipped);
        return assembler.wholeWaiting() > 0;
    }

    /**
     * Publishes a "skipped" record for each job. Readers take a job's latest record for the present state, so a job
     * whose last result is still right for the next snapshot gets none.
     */
    private void skip(Snapshot skipped) {
        Snapshot next = assembler.peek();
        Set<String> graphs = new TreeSet<>(ledger.graphs());
        graphs.addAll(skipped.sliceOf().keySet());
        for (String graph : graphs) {
            GraphSlice upcoming = next == null ? null : next.sliceOf().get(graph);
            for (NamedJob job : deployment.settings().jobs()) {
                JobKey jobKey = new JobKey(graph, skipped.span().throughMillis(), job);
                if (upcoming == null || ledger.isDue(jobKey, upcoming)) {
                    transaction.publish(
                            graph, ResultJson.skipped(jobKey, skipped.span().fromMillis()));
                    ledger.notePublished(jobKey, new GraphSlice());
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
                for (NamedJob job : deployment.settings().jobs()) {
                    JobKey jobKey = new JobKey(graph, timeMillis, job);
                    transaction.publish(graph, ResultJson.status(jobKey, JobStatus.EMPTY, "the graph is empty"));
                }
                ledger.forget(graph);
            }
        }
        List<JobKey> due = snapshot.sliceOf().keySet().stream()
                .flatMap(graph -> deployment.settings().jobs().stream().map(job -> new JobKey(graph, timeMillis, job)))
                .filter(jobKey -> ledger.isDue(jobKey, slice(jobKey)))
                .toList();
        if (!due.isEmpty()) {
            ledger.setHead(ledger.doneMillis(), timeMillis);
        }
        open.addAll(due);
        boolean instancesToSpare = due.stream().map(JobKey::graph).distinct().count() < deployment.instances();
        for (JobKey jobKey : due) {
            if (instancesToSpare && jobKey.job().algorithm().equals("dks")) {
                splitIfLarge(jobKey);
            }
            publishOrRequest(jobKey);
        }
    }

    private void splitIfLarge(JobKey jobKey) {
        int shards = Math.min(deployment.instances(), AnalysisTopics.JOB_PARTITIONS);
        if (shards > 1 && slice(jobKey).links >= LEAST_LINKS_TO_SPLIT && !outcomesOf.containsKey(jobKey)) {
            JobOutcome split = new JobOutcome(new JobRequest.Id(jobKey, 0, shards), JobOutcome.Kind.SPLIT, List.of());
            transaction.sendOutcome(partition, split);
            outcomesFor(jobKey).add(split);
        }
    }

    /** Publishes a job's result, or requests the shards or the merge that it still needs. */
    private void publishOrRequest(JobKey jobKey) {
        JobOutcomes outcomes = outcomesFor(jobKey);
        List<byte[]> records = outcomes.records();
        if (records != null) {
            records.forEach(json -> transaction.publish(jobKey.graph(), json));
            ledger.notePublished(jobKey, slice(jobKey));
            open.remove(jobKey);
            outcomesOf.remove(jobKey);
            return;
        }
        int shards = Math.max(1, outcomes.shards());
        List<byte[]> shardResults = outcomes.shardResults();
        if (!shardResults.isEmpty()) {
            request(new JobRequest.Id(jobKey, shards, shards), shardResults);
        }
        for (int shard = 0; shard < shards; shard++) {
            if (!outcomes.hasShard(shard)) {
                request(new JobRequest.Id(jobKey, shard, shards), List.of());
            }
        }
    }

    /** A request always goes to the same partition, so that the worker there can recognise a repeat and drop it. */
    private void request(JobRequest.Id id, List<byte[]> shardResults) {
        if (requested.add(id)) {
            JobKey jobKey = id.jobKey();
            GraphSlice slice = slice(jobKey);
            LongArrayList offsets = slice.offsets.clone();
            offsets.sort(null);
            long timeoutMillis = deployment.settings().timeoutMillis();
            int slot = Math.floorMod(slice.fingerprint, AnalysisTopics.JOB_PARTITIONS)
                    + deployment.settings().jobs().indexOf(jobKey.job())
                    + id.shard();
            transaction.sendRequest(
                    slot,
                    new JobRequest(
                            id, deployment.generation(), partition, offsets, slice.links, timeoutMillis, shardResults));
        }
    }

    private void finish(Snapshot snapshot) {
        long doneMillis = snapshot.span().throughMillis();
        ledger.setHead(doneMillis, ledger.begunMillis());
        outcomesOf.keySet().removeIf(jobKey -> jobKey.timeMillis() <= doneMillis);
        requested.clear();
    }

    private JobOutcomes outcomesFor(JobKey jobKey) {
        return outcomesOf.computeIfAbsent(jobKey, unused -> new JobOutcomes());
    }

    private GraphSlice slice(JobKey jobKey) {
        return requireNonNull(requireNonNull(current).sliceOf().get(jobKey.graph()));
    }
}
