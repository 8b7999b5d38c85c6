package org.dengraph.benchmarks;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.record.JsonFields;

/** Questions with {@code at}, at random times of a log of more than a million changes, over HTTP from a ready service. */
public final class PastBenchmark {
    private static final long EVENTS = 4_000_000;
    private static final int QUESTIONS = 500;

    private PastBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (Testbed testbed = new Testbed();
                ThroughputRun run = new ThroughputRun(testbed, EVENTS)) {
            run.fill();
            int port = Ports.free();
            testbed.awaitReady(testbed.serve(List.of(
                    "--epsilon",
                    "1",
                    "--window",
                    "1d",
                    "--snapshot-every",
                    "never",
                    "--idle-timeout",
                    "never",
                    "--http-port",
                    "" + port)));
            HttpClient client = HttpClient.newHttpClient();
            String api = "http://" + Ports.LOOPBACK + ":" + port + "/api/v1/";
            while (!get(client, api + "status").flag("caughtUp")) {
                Thread.sleep(500);
            }
            String graph = api + "graphs/default";
            System.out.printf("%,d changes%n", get(client, graph).number("seq"));
            SplittableRandom random = new SplittableRandom(1);
            Map<String, DoubleArrayList> millisOf = new TreeMap<>();
            for (int i = -QUESTIONS / 5; i < QUESTIONS; i++) {
                String at =
                        "?at=" + (ThroughputRun.START_MILLIS + random.nextLong(3_600_000, ThroughputRun.SPAN_MILLIS));
                Timed<JsonFields> list = Timed.once(() -> get(client, graph + "/communities" + at));
                Object largest = ((Map<?, ?>)
                                ((List<?>) requireNonNull(list.result().all().get("communities"))).get(0))
                        .get("id");
                Timed<JsonFields> members = Timed.once(() -> get(client, graph + "/communities/" + largest + at));
                Timed<JsonFields> actor = Timed.once(() -> get(
                        client,
                        graph + "/actors/" + members.result().names("members").get(0) + at));
                if (i >= 0) {
                    Map.of("communities", list, "members", members, "actor", actor)
                            .forEach((name, timed) -> millisOf.computeIfAbsent(name, unused -> new DoubleArrayList())
                                    .add(1000 * timed.seconds()));
                }
            }
            millisOf.forEach((name, millis) -> {
                millis.sort(null);
                System.out.printf(
                        "%s: p50 %.1f ms, p99 %.1f ms%n",
                        name, millis.getDouble(QUESTIONS / 2), millis.getDouble(QUESTIONS * 99 / 100));
            });
        }
    }

    private static JsonFields get(HttpClient client, String url) {
        return new JsonFields(client.sendAsync(
                        HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join()
                .body());
    }
}
