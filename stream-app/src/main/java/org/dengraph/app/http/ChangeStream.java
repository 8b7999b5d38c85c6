package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.view.View;
import org.dengraph.app.view.query.ChangeQueries;

/** A graph's changes as server-sent events. Each client reads the store at its own pace, so none is buffered for. */
final class ChangeStream {
    private static final int MAX_STREAMS = 256;
    private static final int CHANGES_PER_WRITE = 200;

    /** Keeps proxies from closing a quiet stream, and finds the clients that have left. */
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final View view;
    private final Semaphore places = new Semaphore(MAX_STREAMS);

    ChangeStream(View view) {
        this.view = view;
    }

    void serve(Exchange exchange, String graph) throws IOException {
        Parameters parameters = new Parameters(exchange, "after", "actor", "community", "type", "min-size");
        ChangeFilter filter = parameters.filter();
        long asked = parameters.number("after", -1);
        String lastEventId = exchange.header("Last-Event-ID");
        if (lastEventId != null && !lastEventId.isBlank()) {
            asked = Parameters.number("Last-Event-ID", lastEventId.strip(), 0, Long.MAX_VALUE);
        }
        long latest = view.read(graph, state -> state.totals().seq());
        long after = asked < 0 ? latest : asked;
        // A refusal has to come before the stream begins.
        view.read(graph, state -> state.changes(filter).after(after, 1));
        if (!places.tryAcquire()) {
            throw Refusal.unavailable("this instance already serves " + MAX_STREAMS + " streams");
        }
        try {
            exchange.addHeader("X-Accel-Buffering", "no");
            if (exchange.begin(200, "text/event-stream; charset=utf-8", 0)) {
                // The id alone lets a client that has not had an event yet resume without a gap.
                exchange.write(("retry: 1000\n" + (asked < 0 ? "id: " + latest + "\n" : "") + "\n").getBytes(UTF_8));
                follow(exchange, graph, filter, after);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            places.release();
        }
    }

    private void follow(Exchange exchange, String graph, ChangeFilter filter, long afterSeq)
            throws IOException, InterruptedException {
        long sentSeq = afterSeq;
        long sentNanos = System.nanoTime();
        while (true) {
            long after = sentSeq;
            ChangeQueries.Found found =
                    view.read(graph, state -> state.changes(filter).after(after, CHANGES_PER_WRITE));
            List<ChangeQueries.Published> changes = found.changes();
            sentSeq = found.throughSeq();
            StringBuilder events = new StringBuilder();
            for (ChangeQueries.Published change : changes) {
                events.append("id: ").append(change.seq());
                events.append("\ndata: ")
                        .append(new String(change.json(), UTF_8))
                        .append("\n\n");
            }
            if (!changes.isEmpty() || System.nanoTime() - sentNanos > HEARTBEAT_NANOS) {
                exchange.write((changes.isEmpty() ? ":\n\n" : events.toString()).getBytes(UTF_8));
                sentNanos = System.nanoTime();
            } else if (sentSeq == after) {
                view.awaitNews();
            }
        }
    }
}
