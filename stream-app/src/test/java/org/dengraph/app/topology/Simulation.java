package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.cluster.ClusterStage;
import org.dengraph.app.topology.count.CountStage;
import org.dengraph.app.topology.ingest.IngestStage;
import org.dengraph.app.topology.runtime.Bundle;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.TaskContext;
import org.dengraph.model.Settings;

/**
 * All tasks of a service in one thread, scheduled by a seed. Wherever Kafka Streams could commit, a task may lose its
 * heap and start again from its stores, which is what a crash before the next commit comes to.
 */
final class Simulation implements InputLog {
    /** So small that every step is cut into pieces. */
    static final PieceLimits TINY = new PieceLimits(120, 400, 3, Integer.MAX_VALUE, 200, 20_000, 1 << 20);

    static final class Node {
        final List<byte[]> inbox = new ArrayList<>();
        final Map<String, KeyValueStore<Bytes, byte[]>> stores = new TreeMap<>();
        Supplier<Stage> constructor;
        Stage stage;
        int read;
        boolean done;
    }

    final List<Node> ingest = new ArrayList<>();
    final List<Node> count = new ArrayList<>();
    final List<Node> cluster = new ArrayList<>();
    final Map<String, List<String>> changes = new TreeMap<>();
    final Map<String, String> memberships = new TreeMap<>();
    final List<String> rejected = new ArrayList<>();
    final Map<Integer, List<byte[]>> snapshots = new TreeMap<>();
    final ServiceStats stats = new ServiceStats();
    final Random random;
    long wallMillis = 2 * Event.START_MILLIS;
    long horizonMillis = Long.MIN_VALUE;

    /** Where each input partition's unordered backlog ends. */
    final Map<Integer, Long> unorderedEndOf = new HashMap<>();

    /** The offset before which retention has deleted the input. */
    long deletedBefore;

    boolean backlogged;
    int restarts;

    private final List<Node> all = new ArrayList<>();
    private final ServiceSettings settings;
    private final PieceLimits limits;

    Simulation(long seed, Settings model, Intake intake, int inputPartitions, int partitions, PieceLimits limits) {
        this(
                seed,
                new ServiceSettings(Topics.named("t"), model, intake, inputPartitions, partitions, 1, Path.of("")),
                limits);
    }

    Simulation(long seed, ServiceSettings settings, PieceLimits limits) {
        this.settings = settings;
        this.limits = limits;
        random = new Random(seed);
        for (int partition = 0; partition < settings.inputPartitions(); partition++) {
            TaskContext task = task(partition);
            add(ingest, stores -> new IngestStage(task, stores.apply(StoreNames.PENDING_STORE)));
        }
        for (int partition = 0; partition < settings.partitions(); partition++) {
            TaskContext task = task(partition);
            add(count, stores -> new CountStage(task, stores.apply(StoreNames.WINDOW_STORE)));
            add(
                    cluster,
                    stores -> new ClusterStage(
                            task, stores.apply(StoreNames.STEP_STORE), stores.apply(StoreNames.GRAPH_STORE)));
        }
    }

    /** One input record as the ingest stage gets it. */
    static byte[] bundle(byte[] key, byte[] value, long timestampMillis, long offset) {
        return Bundle.of(
                        List.of(new ConsumerRecord<>(
                                "t",
                                0,
                                offset,
                                timestampMillis,
                                TimestampType.CREATE_TIME,
                                0,
                                0,
                                key,
                                value,
                                new RecordHeaders(),
                                Optional.empty())),
                        false)
                .value();
    }

    void produce(int partition, byte[] value) {
        ingest.get(partition).inbox.add(value);
    }

    /** One task takes a few records or does a few pieces of work. */
    void turn(Node node, double restartChance) {
        if (node.read < node.inbox.size() && random.nextBoolean()) {
            for (int i = random.nextInt(8); i >= 0 && node.read < node.inbox.size(); i--) {
                byte[] value = node.inbox.get(node.read);
                node.stage.accept(
                        ingest.contains(node) ? bundle(null, value, wallMillis, node.read) : value, node.read++);
            }
            node.done = false;
        } else {
            int pieces = 1 << random.nextInt(9);
            do {
                node.done = node.stage.work() == Stage.Work.DONE;
            } while (!node.done && --pieces > 0);
            node.stage.pause();
        }
        if (random.nextDouble() < restartChance) {
            restart(node);
        }
    }

    void anyTurn(double restartChance) {
        turn(all.get(random.nextInt(all.size())), restartChance);
    }

    void restart(Node node) {
        stats.forget(node.stage);
        node.stage = node.constructor.get();
        node.done = false;
        restarts++;
    }

    /** Runs until nothing is left to do. */
    void settle(double restartChance) {
        all.forEach(node -> node.done = false);
        while (all.stream().anyMatch(node -> !node.done || node.read < node.inbox.size())) {
            anyTurn(restartChance);
        }
    }

    /** Lets the wall clock run, with some input partitions left unread. */
    void pass(long millis, Integer... lagging) {
        List<Node> stalled = List.of(lagging).stream().map(ingest::get).toList();
        all.removeAll(stalled);
        for (long passed = 0; passed <= millis; passed += 50) {
            wallMillis += passed == 0 ? 0 : 50;
            settle(0);
        }
        all.addAll(stalled);
    }

    List<Node> nodes() {
        return all;
    }

    long storedKeys() {
        return all.stream()
                .flatMap(node -> node.stores.values().stream())
                .mapToLong(KeyValueStore::approximateNumEntries)
                .sum();
    }

    @Override
    public FullyRead fullyRead(int partition, long offset) {
        return offset + 1 < ingest.get(partition).inbox.size() ? null : new FullyRead(wallMillis, 0);
    }

    @Override
    public Original original(int partition, long offset) {
        return offset < deletedBefore
                ? new Original(null, null)
                : new Original(null, ingest.get(partition).inbox.get((int) offset));
    }

    @Override
    public boolean isBacklogged() {
        return backlogged;
    }

    @Override
    public long unorderedEnd(int partition) {
        return unorderedEndOf.getOrDefault(partition, 0L);
    }

    @Override
    public long horizonMillis(long sealedMillis) {
        return Math.max(sealedMillis, horizonMillis);
    }

    private void add(List<Node> nodes, Function<Function<String, TaskStore>, Stage> constructor) {
        Node node = new Node();
        node.constructor = () -> constructor.apply(name -> new TaskStore(node.stores.computeIfAbsent(
                name, unused -> Stores.inMemoryKeyValueStore(name).get())));
        node.stage = node.constructor.get();
        nodes.add(node);
        all.add(node);
    }

    private TaskContext task(int partition) {
        Outlet outlet = (address, value, headers) -> {
            switch (address.channel()) {
                case INTERACTIONS -> count.get(address.partition()).inbox.add(value);
                case FLIPS -> cluster.get(address.partition()).inbox.add(value);
                case SNAPSHOTS ->
                    snapshots
                            .computeIfAbsent(address.partition(), unused -> new ArrayList<>())
                            .add(value);
                case CHANGES ->
                    changes.computeIfAbsent(text(address.key()), unused -> new ArrayList<>())
                            .add(text(value));
                case MEMBERSHIPS ->
                    memberships.compute(text(address.key()), (key, old) -> value == null ? null : text(value));
                case REJECTED -> rejected.add(value == null ? null : text(value));
            }
        };
        return new TaskContext(partition, settings, limits, this, stats, outlet, () -> wallMillis);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, UTF_8);
    }
}
