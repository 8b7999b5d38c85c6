package org.dengraph.app.snapshot;

import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings.Shape;
import org.dengraph.app.snapshot.protocol.AnalysisSettings;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.snapshot.worker.JobListener;
import org.dengraph.app.snapshot.worker.JobRequestQueue;
import org.dengraph.app.snapshot.worker.KafkaChunkSource;
import org.dengraph.app.snapshot.worker.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the analyze stage, on a cluster whose topics exist. */
public final class AnalysisService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AnalysisService.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(5);

    private final KafkaConnection connection;
    private final Shape shape;
    private final AnalysisSettings settings;
    private final AnalysisAdmin admin;
    private final KafkaChunkSource chunks;
    private final ForkJoinPool jobThreads;
    private final JobRequestQueue requests;
    private final Thread thread = new Thread(this::run, "dengraph-analysis");
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile boolean closing;
    private volatile boolean ready;
    private volatile int backlog;

    /** The instance runs one job at a time, and lets that job use {@code threads} threads. */
    public AnalysisService(
            KafkaConnection connection, Shape shape, AnalysisSettings settings, int threads, JobListener listener) {
        this.connection = connection;
        this.shape = shape;
        this.settings = settings;
        AnalysisTopics topics = new AnalysisTopics(shape.topics().name());
        chunks = new KafkaChunkSource(connection, topics.snapshots());
        admin = new AnalysisAdmin(connection, topics);
        jobThreads = new ForkJoinPool(threads);
        requests = new JobRequestQueue(new Worker(chunks, shape.model(), listener), jobThreads);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Whether the instance has its partitions. */
    public boolean isReady() {
        return ready;
    }

    /** Completes with the cause if the instance cannot go on. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** The most snapshots that wait or are being analysed in any of this instance's partitions. */
    public int backlog() {
        return backlog;
    }

    /** Gives up the running job and leaves the group, so that another instance does it at once. */
    @Override
    public void close() {
        closing = true;
        try (admin;
                chunks) {
            thread.join(CLOSE_PATIENCE.toMillis());
            thread.interrupt();
            jobThreads.shutdownNow();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        String instanceId = UUID.randomUUID().toString();
        try {
            while (!closing) {
                try {
                    runSession(instanceId);
                } catch (RuntimeException thrown) {
                    if (!passes(thrown)) {
                        throw thrown;
                    }
                    LOG.warn("Analysis starts again from its last commit, after: {}", thrown.getMessage());
                    Thread.sleep(RETRY.toMillis());
                }
            }
        } catch (InterruptedException | RuntimeException | Error thrown) {
            if (!closing) {
                failure.complete(thrown);
            }
        }
    }

    private void runSession(String instanceId) {
        try (AnalysisSession session = new AnalysisSession(connection, shape, settings, admin, requests, instanceId)) {
            session.join();
            while (!closing) {
                ready = session.turn();
                backlog = session.backlog();
            }
        } finally {
            ready = false;
            requests.reset();
        }
    }

    /** Trouble with the brokers or the group passes. Anything else would recur. */
    private static boolean passes(Throwable thrown) {
        return thrown instanceof RetriableException
                || thrown instanceof ApplicationRecoverableException
                || thrown instanceof TransactionAbortableException
                || thrown instanceof InvalidTxnStateException
                || thrown instanceof CommitFailedException
                || thrown instanceof RebalanceInProgressException
                || (thrown.getCause() != null && passes(thrown.getCause()));
    }
}
