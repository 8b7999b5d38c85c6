package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.dengraph.app.broker.Ports;

/** A client whose requests are due at a fixed rate and timed from then, so a stall counts against all that it delays. */
public final class LookUps {
    private static final int REQUESTS_PER_SECOND = 200;
    private static final int CLIENTS = 8;

    /** The workload's busiest actors, most of which are in a community. */
    private static final int ACTORS = 4000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final String graph;

    private record Answer(String kind, long nanos, boolean found) {}

    private LookUps(int port) {
        graph = "http://" + Ports.LOOPBACK + ":" + port + "/api/v1/graphs/default";
    }

    /** The argument is the service's port. */
    public static void main(String[] args) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            LookUps lookUps = new LookUps(Integer.parseInt(args[0]));
            lookUps.measure(clients, "warming up", 60);
            lookUps.measure(clients, "measured", 60);
        } finally {
            clients.shutdownNow();
        }
    }

    private void measure(ExecutorService clients, String phase, int seconds) throws Exception {
        List<String> ids =
                new ObjectMapper().readTree(body("/communities?limit=10000")).findValuesAsText("id");
        List<Future<Answer>> answers = new ArrayList<>();
        long startNanos = System.nanoTime();
        for (int i = 0; i < seconds * REQUESTS_PER_SECOND; i++) {
            long dueNanos = startNanos + i * 1_000_000_000L / REQUESTS_PER_SECOND;
            String kind = List.of("actor", "community", "actor", "100 largest").get(i % 4);
            String path = switch (kind) {
                case "actor" -> "/actors/user" + random.nextInt(ACTORS);
                case "community" -> "/communities/" + ids.get(random.nextInt(ids.size()));
                default -> "/communities";
            };
            while (System.nanoTime() < dueNanos) {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
            }
            answers.add(clients.submit(() -> {
                boolean found = !body(path).isEmpty();
                return new Answer(kind, System.nanoTime() - dueNanos, found);
            }));
        }
        Map<String, LongArrayList> nanosOf = new TreeMap<>();
        for (Future<Answer> future : answers) {
            Answer answer = future.get();
            for (String kind : List.of("all", answer.kind() + (answer.found() ? "" : ", not found"))) {
                nanosOf.computeIfAbsent(kind, key -> new LongArrayList()).add(answer.nanos());
            }
        }
        System.out.println(phase + ", ending at " + body("").strip());
        nanosOf.forEach(LookUps::print);
    }

    private static void print(String kind, LongArrayList nanos) {
        nanos.sort(null);
        int size = nanos.size();
        System.out.printf(
                "  %s: %,d requests, p50 %.1f ms, p99 %.1f ms, highest %.1f ms%n",
                kind,
                size,
                nanos.getLong(size / 2) / 1e6,
                nanos.getLong((int) (0.99 * size)) / 1e6,
                nanos.getLong(size - 1) / 1e6);
    }

    /** Empty for 404. Reading every answer to its end keeps the connection for the next. */
    private String body(String path) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(graph + path).toURL().openConnection();
        boolean found = connection.getResponseCode() != HttpURLConnection.HTTP_NOT_FOUND;
        try (InputStream in = found ? connection.getInputStream() : connection.getErrorStream()) {
            String body = new String(in.readAllBytes(), UTF_8);
            return found ? body : "";
        }
    }
}
