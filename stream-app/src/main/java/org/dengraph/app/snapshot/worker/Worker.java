package org.dengraph.app.snapshot.worker;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.dengraph.app.UsageException;
import org.dengraph.app.analysis.Analysis;
import org.dengraph.app.analysis.DksJob;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.snapshot.protocol.JobKey;
import org.dengraph.app.snapshot.protocol.JobOutcome;
import org.dengraph.app.snapshot.protocol.JobRequest;
import org.dengraph.app.snapshot.protocol.JobStatus;
import org.dengraph.app.snapshot.protocol.NoResultException;
import org.dengraph.app.snapshot.protocol.ResultJson;
import org.dengraph.model.Durations;
import org.dengraph.model.Settings;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out one request at a time. Whatever goes wrong with a job becomes its status record. */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    /** The results of all shards must fit into the request to merge them. */
    private static final int MAX_SHARD_BYTES = (3 << 20) / AnalysisTopics.JOB_PARTITIONS;

    private final GraphLoader loader;
    private final Settings model;
    private final JobListener listener;

    public Worker(ChunkSource chunks, Settings model, JobListener listener) {
        loader = new GraphLoader(chunks, model.separatesTargets());
        this.model = model;
        this.listener = listener;
    }

    /** Returns no outcome if the job was cancelled. */
    public List<JobOutcome> run(JobRequest request, BooleanSupplier cancelled) {
        long startNanos = System.nanoTime();
        long timeoutNanos = TimeUnit.MILLISECONDS.toNanos(request.timeoutMillis());
        Runnable checkpoint = () -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (System.nanoTime() - startNanos > timeoutNanos) {
                throw new NoResultException(
                        JobStatus.TIMEOUT,
                        "the job ran longer than " + Durations.format(request.timeoutMillis()) + " (--job-timeout)");
            }
        };
        JobKey jobKey = request.id().jobKey();
        String status = JobListener.DONE;
        List<JobOutcome> outcomes;
        try {
            outcomes = attempt(request, checkpoint);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
            if (cancelled.getAsBoolean()) {
                return List.of();
            }
            NoResultException end = explain(jobKey, thrown);
            status = end.status.word();
            byte[] record = ResultJson.status(jobKey, end.status, String.valueOf(end.getMessage()));
            outcomes = JobOutcome.ofRecords(request.id(), List.of(record));
        }
        listener.ended(jobKey.job().name(), status, Duration.ofNanos(System.nanoTime() - startNanos));
        return outcomes;
    }

    private List<JobOutcome> attempt(JobRequest request, Runnable checkpoint) {
        JobRequest.Id id = request.id();
        Job job = Job.parse(id.jobKey().job().words());
        Graph graph = job.select(loadUntilAnswered(request, checkpoint), model);
        HeapGuard.require(job.estimateBytes(graph), "the job");
        Progress progress = (phase, done, total) -> checkpoint.run();
        if (id.shards() > 1 && job instanceof DksJob search) {
            if (id.shard() == id.shards()) {
                return describe(id, search.merge(graph, request.shardResults(), progress));
            }
            byte[] found = search.searchShard(graph, id.shard(), id.shards(), progress);
            if (found.length <= MAX_SHARD_BYTES) {
                return List.of(new JobOutcome(id, JobOutcome.Kind.SHARD, List.of(found)));
            }
        }
        return describe(id, job.run(graph, progress));
    }

    /** Trouble with the brokers passes, and says nothing of the job. The job's timeout bounds the attempts. */
    private Graph loadUntilAnswered(JobRequest request, Runnable checkpoint) {
        while (true) {
            try {
                return loader.load(request, checkpoint);
            } catch (RetriableException e) {
                LOG.warn(
                        "The job {} reads its snapshot again, after: {}",
                        request.id().jobKey().job().name(),
                        e.toString());
                LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
                checkpoint.run();
            }
        }
    }

    private static List<JobOutcome> describe(JobRequest.Id id, Analysis analysis) {
        if (analysis.findings().isEmpty()) {
            List<String> notes = analysis.notes();
            throw new NoResultException(JobStatus.EMPTY, notes.get(notes.size() - 1));
        }
        return JobOutcome.ofRecords(id, ResultJson.findings(id.jobKey(), analysis.findings()));
    }

    private static NoResultException explain(JobKey jobKey, Throwable thrown) {
        if (thrown instanceof NoResultException end) {
            return end;
        }
        if (thrown instanceof OutOfMemoryError) {
            return new NoResultException(JobStatus.TOO_LARGE, "the job ran out of memory; raise -Xmx in JAVA_OPTS");
        }
        Throwable cause = thrown instanceof KafkaException ? KafkaErrors.explain(thrown, "read the snapshot") : thrown;
        if (cause instanceof UsageException || thrown instanceof KafkaException) {
            return new NoResultException(JobStatus.FAILED, String.valueOf(cause.getMessage()));
        }
        LOG.error(
                "The job {} failed on {} at {}",
                jobKey.job().name(),
                jobKey.graph(),
                JsonText.time(jobKey.timeMillis()),
                thrown);
        return new NoResultException(JobStatus.FAILED, thrown.toString());
    }
}
