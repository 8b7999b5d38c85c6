package org.dengraph.app.topology;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.snapshot.protocol.AnalysisTopics;
import org.dengraph.app.state.StoreNames;
import org.dengraph.app.state.TaskStore;
import org.dengraph.app.topology.cluster.ClusterStage;
import org.dengraph.app.topology.count.CountStage;
import org.dengraph.app.topology.ingest.IngestStage;
import org.dengraph.app.topology.runtime.CommitPace;
import org.dengraph.app.topology.runtime.InputLog;
import org.dengraph.app.topology.runtime.Outlet;
import org.dengraph.app.topology.runtime.Outlet.Address;
import org.dengraph.app.topology.runtime.Outlet.Channel;
import org.dengraph.app.topology.runtime.PieceLimits;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.app.topology.runtime.Stage;
import org.dengraph.app.topology.runtime.StageProcessor;
import org.dengraph.app.topology.runtime.TaskContext;

/** Wires the stages together. Every node is named, because names and their order tie tasks to their stored state. */
record ServiceTopology(ServiceSettings settings, PieceLimits limits, InputLog input, ServiceStats stats) {
    /** The longest that an interaction waits for its batch to fill. */
    private static final Duration INGEST_PERIOD = Duration.ofMillis(40);

    private static final Duration AT_ONCE = Duration.ofMillis(1);

    Topology build() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(store(StoreNames.PENDING_STORE).withCachingEnabled());
        builder.addStateStore(store(StoreNames.WINDOW_STORE));
        builder.addStateStore(store(StoreNames.STEP_STORE));
        builder.addStateStore(store(StoreNames.GRAPH_STORE));
        Topics topics = settings.topics();

        KStream<Address, byte[]> ingested = builder.stream(
                        topics.interactions(),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                                .withTimestampExtractor(new WallclockTimestampExtractor())
                                .withName("interactions"))
                .process(
                        stage(
                                INGEST_PERIOD,
                                (task, stores) -> new IngestStage(task, stores.apply(StoreNames.PENDING_STORE))),
                        Named.as("ingest"),
                        StoreNames.PENDING_STORE);
        publish(ingested, Channel.REJECTED, topics.rejected(), "unreadable");

        KStream<Address, byte[]> counted = repartition(ingested, Channel.INTERACTIONS, StoreNames.BY_PAIR)
                .process(
                        stage(AT_ONCE, (task, stores) -> new CountStage(task, stores.apply(StoreNames.WINDOW_STORE))),
                        Named.as("count"),
                        StoreNames.WINDOW_STORE);
        publish(counted, Channel.REJECTED, topics.rejected(), "late");
        only(counted, Channel.SNAPSHOTS, "snapshots")
                .to(
                        new AnalysisTopics(topics.name()).snapshots(),
                        Produced.with(keySerde(Channel.SNAPSHOTS), Serdes.ByteArray())
                                .withName("snapshots-sink")
                                .withStreamPartitioner(byAddress()));

        KStream<Address, byte[]> clustered = repartition(counted, Channel.FLIPS, StoreNames.BY_GRAPH)
                .process(
                        stage(
                                AT_ONCE,
                                (task, stores) -> new ClusterStage(
                                        task,
                                        stores.apply(StoreNames.STEP_STORE),
                                        stores.apply(StoreNames.GRAPH_STORE))),
                        Named.as("cluster"),
                        StoreNames.STEP_STORE,
                        StoreNames.GRAPH_STORE);
        publish(clustered, Channel.CHANGES, topics.changes(), "changes");
        publish(clustered, Channel.MEMBERSHIPS, topics.memberships(), "memberships");
        return builder.build();
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    private <K> ProcessorSupplier<K, byte[], Address, byte[]> stage(
            Duration period, BiFunction<TaskContext, Function<String, TaskStore>, Stage> constructor) {
        return () -> {
            CommitPace pace = new CommitPace(input);
            Function<ProcessorContext<Address, byte[]>, Stage> factory = context ->
                    constructor.apply(task(context, pace), name -> new TaskStore(context.getStateStore(name)));
            return new StageProcessor<>(factory, stats, pace, period, period.equals(AT_ONCE));
        };
    }

    /** Records are stamped with the wall clock: retention would delete one that carried an event's old time. */
    private TaskContext task(ProcessorContext<Address, byte[]> context, CommitPace pace) {
        Outlet outlet = (address, value, headers) -> {
            context.forward(new Record<>(address, value, context.currentSystemTimeMs(), headers));
            pace.sent();
        };
        return new TaskContext(
                context.taskId().partition(), settings, limits, input, stats, outlet, context::currentSystemTimeMs);
    }

    @SuppressWarnings("removal") // The one abstract method of a partitioner is the deprecated one.
    private static StreamPartitioner<Address, byte[]> byAddress() {
        return (topic, address, value, all) -> Optional.of(Set.of(address.partition()));
    }

    private KStream<Address, byte[]> repartition(KStream<Address, byte[]> stream, Channel channel, String name) {
        return only(stream, channel, name)
                .repartition(Repartitioned.with(keySerde(channel), Serdes.ByteArray())
                        .withName(name)
                        .withNumberOfPartitions(settings.partitions())
                        .withStreamPartitioner(byAddress()));
    }

    private static void publish(KStream<Address, byte[]> stream, Channel channel, String topic, String name) {
        only(stream, channel, name)
                .to(topic, Produced.with(keySerde(channel), Serdes.ByteArray()).withName(name + "-sink"));
    }

    private static KStream<Address, byte[]> only(KStream<Address, byte[]> stream, Channel channel, String name) {
        return stream.filter((address, value) -> address.channel() == channel, Named.as(name + "-only"));
    }

    @SuppressWarnings("NullAway") // A serializer may return null for a record without a key.
    private static Serde<Address> keySerde(Channel channel) {
        return Serdes.serdeFrom((topic, address) -> address.key(), (topic, key) -> new Address(channel, 0, key));
    }
}
