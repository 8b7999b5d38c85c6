package org.dengraph.app.view;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.view.follow.Follower;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.ReadSnapshots;
import org.dengraph.app.view.store.RestoringException;
import org.dengraph.app.view.store.Table;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a service's topics on a thread of its own, and answers queries from any thread. */
public final class View implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(View.class);
    private static final int ROUND_RECORDS = 20_000;
    private static final long RETRY_MILLIS = 2000;

    /** Lets small rounds grow into larger ones, which cost less per record. */
    private static final long PAUSE_MILLIS = 20;

    private static final Map<String, Object> CONSUMER_SETTINGS = Map.of(
            "client.id",
            "dengraph-view",
            // A position that is out of range starts the follower again, which then knows that changes are missing.
            "auto.offset.reset",
            "none",
            "max.poll.records",
            ROUND_RECORDS,
            "fetch.max.bytes",
            4 << 20,
            "fetch.min.bytes",
            1,
            "fetch.max.wait.ms",
            3000);

    private final KafkaConnection connection;
    private final Topics topics;
    private final Settings settings;
    private final Path directory;
    private final Thread thread = new Thread(this::run, "view");
    private final CountDownLatch stop = new CountDownLatch(1);
    private final long historyMillis;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile @Nullable Follower following;
    private volatile @Nullable ReadSnapshots snapshots;
    private @Nullable Consumer<byte[], byte[]> consumer;

    private View(KafkaConnection connection, Topics topics, Settings settings, Path directory, long historyMillis) {
        this.historyMillis = historyMillis;
        this.connection = connection;
        this.topics = topics;
        this.settings = settings;
        this.directory = directory;
    }

    /** The directory must be this instance's alone, and a new one after a reset. */
    public static View start(
            KafkaConnection connection, Topics topics, Settings settings, Path directory, long historyMillis) {
        View view = new View(connection, topics, settings, directory, historyMillis);
        view.thread.setDaemon(true);
        view.thread.start();
        return view;
    }

    /** Whether all that was committed at the start has been read. Until then, queries throw a RestoringException. */
    public boolean isReady() {
        ReadSnapshots current = snapshots;
        return current != null && current.isPublished();
    }

    /** Completes with the cause if the view has stopped for good. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Whether queries see all that lies before these offsets. */
    public boolean hasRead(Map<TopicPartition, Long> endOf) {
        Follower current = following;
        return current != null && current.hasRead(endOf);
    }

    /** The graphs whose names follow one, in order. */
    public List<GraphView.Totals> graphs(String after, int limit) {
        return published().read("", reader -> {
            List<GraphView.Totals> graphs = new ArrayList<>();
            try (Cursor graph =
                    reader.scan(Table.GRAPH.key(), Table.GRAPH.key(after).successor())) {
                while (graphs.size() < limit && graph.next()) {
                    graphs.add(new GraphView(reader, graph.parts().graph(), settings).totals());
                }
            }
            return graphs;
        });
    }

    /** Runs a query on one state of a graph. The {@link GraphView} is of no use afterwards. */
    public <T> T read(String graph, Function<GraphView, T> query) {
        return published().read(graph, reader -> query.apply(new GraphView(reader, graph, settings)));
    }

    /** Returns when there may be news, and within a second. */
    public void awaitNews() throws InterruptedException {
        published().awaitNext(1000);
    }

    @Override
    public void close() {
        stop.countDown();
        synchronized (this) {
            if (consumer != null) {
                consumer.wakeup();
            }
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private ReadSnapshots published() {
        ReadSnapshots current = snapshots;
        if (current == null) {
            throw new RestoringException();
        }
        return current;
    }

    private void run() {
        String lastFailure = "";
        try {
            while (stop.getCount() > 0) {
                try {
                    follow();
                } catch (Follower.StaleException e) {
                    LOG.warn(
                            "The API has been away from Kafka for too long to be sure of its copy, and builds it again.");
                    ViewStore.delete(directory);
                } catch (RuntimeException e) {
                    if (String.valueOf(e.getMessage()).contains("No space left")) {
                        throw e;
                    }
                    if (stop.getCount() > 0 && !e.toString().equals(lastFailure)) {
                        LOG.warn("The API cannot follow the service's topics, and keeps trying: {}", e.toString());
                    }
                    lastFailure = e.toString();
                    pause(RETRY_MILLIS);
                }
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            failure.complete(e);
        }
    }

    private void follow() throws InterruptedException {
        Consumer<byte[], byte[]> opened = connection.consumer(CONSUMER_SETTINGS);
        setConsumer(opened);
        try (ViewStore store = new ViewStore(directory);
                ReadSnapshots published = new ReadSnapshots(store);
                ViewReader stored = store.latest();
                Follower follower = new Follower(opened, topics, store, historyMillis)) {
            following = follower;
            snapshots = published;
            if (stop.getCount() > 0) {
                follower.start(stored);
            }
            while (stop.getCount() > 0) {
                if (follower.round(published) < ROUND_RECORDS / 10) {
                    pause(PAUSE_MILLIS);
                }
            }
        } finally {
            setConsumer(null);
            opened.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void pause(long millis) throws InterruptedException {
        stop.await(millis, TimeUnit.MILLISECONDS);
    }

    private synchronized void setConsumer(@Nullable Consumer<byte[], byte[]> current) {
        consumer = current;
    }
}
