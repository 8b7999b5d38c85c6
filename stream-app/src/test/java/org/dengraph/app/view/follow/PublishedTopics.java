package org.dengraph.app.view.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.state.GraphLayout;
import org.dengraph.app.state.StoreNames;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Role;

/** What a service would have published for some flips, handed to a follower at any pace. */
final class PublishedTopics {
    static final Settings SETTINGS = Settings.defaults().withDensity("1/3", 4);
    static final Topics TOPICS = Topics.named("test");
    static final TopicPartition CHANGES = new TopicPartition(TOPICS.changes(), 0);
    static final TopicPartition DENSE = new TopicPartition(TOPICS.denseSubgraphs(), 0);
    static final TopicPartition CHANGELOG = new TopicPartition(StoreNames.graphChangelog("test"), 0);

    private final Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> recordsOf =
            Map.of(CHANGES, new ArrayList<>(), DENSE, new ArrayList<>(), CHANGELOG, new ArrayList<>());
    private final Map<TopicPartition, Long> beginningOf = new HashMap<>(Map.of(CHANGES, 0L, DENSE, 0L, CHANGELOG, 0L));
    private final Map<String, Communities> communitiesOf = new HashMap<>();

    Communities graph(String graph) {
        return communitiesOf.computeIfAbsent(graph, unused -> new Communities(SETTINGS.eta()));
    }

    void flip(String graph, String actor, String other, boolean close) {
        graph(graph).setClose(actor, other, close);
        add(CHANGELOG, GraphLayout.relationKey(graph, actor, other), close ? GraphLayout.emptyValue() : null);
    }

    void step(String graph, long timeMillis) {
        Communities communities = graph(graph);
        var step = communities.step(timeMillis);
        step.changes().forEach(change -> add(CHANGES, graph.getBytes(UTF_8), ChangeJson.write(graph, change)));
        for (Membership membership : step.memberships()) {
            add(
                    CHANGELOG,
                    GraphLayout.coreKey(graph, membership.actor()),
                    membership.role() == Role.CORE
                            ? GraphLayout.numberValue(membership.communities().get(0))
                            : null);
        }
        var head = new GraphLayout.Head(graph, communities.lastSeq(), timeMillis, communities.lastId());
        add(CHANGELOG, GraphLayout.headKey(graph), GraphLayout.headValue(head));
    }

    void add(TopicPartition partition, byte[] key, byte[] value) {
        List<ConsumerRecord<byte[], byte[]>> records = recordsOf.get(partition);
        records.add(new ConsumerRecord<>(partition.topic(), 0, records.size(), key, value));
    }

    void deleteChanges() {
        beginningOf.put(CHANGES, (long) recordsOf.get(CHANGES).size());
    }

    MockConsumer<byte[], byte[]> consumer() {
        MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
        recordsOf.forEach((partition, records) -> {
            String topic = partition.topic();
            consumer.updatePartitions(topic, List.of(new PartitionInfo(topic, 0, null, null, null)));
            consumer.updateEndOffsets(Map.of(partition, (long) records.size()));
        });
        consumer.updateBeginningOffsets(beginningOf);
        return consumer;
    }

    /** Gives the consumer at most so many of the records that it has not read. */
    void deliver(MockConsumer<byte[], byte[]> consumer, TopicPartition partition, int most) {
        recordsOf.get(partition).stream()
                .skip(consumer.position(partition))
                .limit(most)
                .forEach(consumer::addRecord);
    }

    /** Each community by size, as "id members cores relations". */
    List<String> state(String graph) {
        return graph(graph).all().stream()
                .sorted((one, other) -> other.members().size() - one.members().size())
                .map(community -> {
                    TreeSet<String> members = new TreeSet<>(community.members());
                    List<List<String>> relations = new ArrayList<>();
                    members.forEach(member -> graph(graph).closeActors(member).stream()
                            .filter(other -> other.compareTo(member) > 0 && members.contains(other))
                            .forEach(other -> relations.add(List.of(member, other))));
                    return community.id() + " " + members + " " + community.cores() + " " + relations;
                })
                .toList();
    }
}
