package org.dengraph.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.ChangeJson;
import org.jspecify.annotations.Nullable;

/** A broker in this process, and {@code bin/dengraph serve} in another, as a user starts it. */
final class Testbed implements AutoCloseable {
    static final int PARTITIONS = 4;
    static final Topics TOPICS = Topics.named("dengraph");

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    final Path directory;
    final KafkaConnection connection;

    private final EmbeddedBroker broker;
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<Process> processes = new ArrayList<>();
    private long sent;

    /** Takes the place of JSON. */
    @Nullable
    Encoding encoding;

    @FunctionalInterface
    interface Encoding {
        byte[] encode(String graph, String source, String target, long timeMillis);
    }

    Testbed() throws IOException {
        directory = Files.createTempDirectory("dengraph-benchmark");
        broker = EmbeddedBroker.start(directory.resolve("broker"), 0);
        connection = new KafkaConnection(broker.bootstrapServers());
        TopicAdmin.createPublicTopics(connection, TOPICS, PARTITIONS);
        producer = connection.producer(Map.of("batch.size", 128 << 10, "linger.ms", 10, "compression.type", "lz4"));
    }

    /** Deals events to the partitions in turn. */
    void send(String graph, String source, String target, long timeMillis) {
        if (encoding != null) {
            send((int) (sent++ % PARTITIONS), encoding.encode(graph, source, target, timeMillis));
            return;
        }
        String named = graph.equals("default") ? "" : ",\"graph\":\"" + graph + "\"";
        send(
                (int) (sent++ % PARTITIONS),
                "{\"source\":\"" + source + "\",\"target\":\"" + target + "\",\"time\":" + timeMillis + named + "}");
    }

    /** Makes a community in a graph of its own just before a step's end, and closes that step. */
    void mark(String graph, long endMillis) {
        for (int i = 0; i < 6; i++) {
            send(graph, "a", i % 2 == 0 ? "b" : "c", endMillis - 1);
            send(graph, i % 2 == 0 ? "b" : "c", "a", endMillis - 1);
            // With these, the three are a community under every rule.
            send(graph, "b", "c", endMillis - 1);
            send(graph, List.of("a", "b", "c").get(i % 3), "shared", endMillis - 1);
        }
        for (int partition = 0; partition < PARTITIONS; partition++) {
            send(partition, "{\"watermark\":" + endMillis + "}");
        }
        producer.flush();
    }

    /** Reads the change log from its start until a record satisfies a condition, and returns how many came before. */
    long awaitChange(Predicate<ChangeJson.Parsed> condition) {
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        long changes = 0;
        try (TopicReader reader = new TopicReader(connection, TOPICS.changes(), Long.MAX_VALUE)) {
            while (System.nanoTime() < deadlineNanos) {
                for (var record : reader.poll()) {
                    if (condition.test(ChangeJson.parse(record.value()))) {
                        return changes;
                    }
                    changes++;
                }
            }
        }
        throw new IllegalStateException("the change did not come within " + PATIENCE);
    }

    Process serve(List<String> flags) throws IOException {
        List<String> command = command("serve", "--http-port=0");
        command.addAll(flags);
        return start(command);
    }

    void reset() throws IOException, InterruptedException {
        if (start(command("reset", "--yes")).waitFor() != 0) {
            throw new IllegalStateException(Files.readString(log()));
        }
    }

    private List<String> command(String name, String flag) {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("dengraph.root", "."), "bin", "dengraph")
                        .toString(),
                name,
                flag,
                "--bootstrap-servers",
                broker.bootstrapServers(),
                "--data-dir",
                dataDirectory().toString()));
    }

    Process start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("DENGRAPH_NO_BUILD", "1");
        processes.add(
                builder.redirectErrorStream(true).redirectOutput(log().toFile()).start());
        return processes.get(processes.size() - 1);
    }

    /** Waits until the latest service says that it is ready. */
    Process awaitReady(Process service) throws IOException, InterruptedException {
        while (!Files.readString(log()).contains("Ready")) {
            requireAlive(service);
            Thread.sleep(50);
        }
        return service;
    }

    void requireAlive(Process process) throws IOException {
        if (!process.isAlive()) {
            throw new IllegalStateException("a process has ended:\n" + Files.readString(log()));
        }
    }

    Path dataDirectory() {
        return directory.resolve("service");
    }

    static void stop(Process process) {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public void close() throws IOException {
        processes.forEach(Testbed::stop);
        producer.close();
        broker.close();
        Utils.delete(directory.toFile());
    }

    private void send(int partition, String json) {
        send(partition, json.getBytes(UTF_8));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A lost event shows as a change that does not come.
    private void send(int partition, byte[] value) {
        producer.send(new ProducerRecord<>(TOPICS.interactions(), partition, null, value));
    }

    private Path log() {
        return directory.resolve("process.log");
    }
}
