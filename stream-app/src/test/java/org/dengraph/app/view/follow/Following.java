package org.dengraph.app.view.follow;

import static org.dengraph.app.view.follow.PublishedTopics.CHANGELOG;
import static org.dengraph.app.view.follow.PublishedTopics.CHANGES;
import static org.dengraph.app.view.follow.PublishedTopics.DENSE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.store.ReadSnapshots;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;

/** A view whose rounds a test drives. */
final class Following implements AutoCloseable {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final PublishedTopics topics;
    final MockConsumer<byte[], byte[]> consumer;
    private final ViewStore store;
    private final ReadSnapshots snapshots;
    final Follower follower;

    Following(PublishedTopics topics, Path directory) {
        this(topics, directory, Long.MAX_VALUE);
    }

    Following(PublishedTopics topics, Path directory, long historyMillis) {
        this.topics = topics;
        consumer = topics.consumer();
        store = new ViewStore(directory);
        snapshots = new ReadSnapshots(store);
        follower = new Follower(consumer, PublishedTopics.TOPICS, store, historyMillis);
        try (ViewReader stored = store.latest()) {
            follower.start(stored);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns the number of records read. */
    int round(int changes, int entries) {
        topics.deliver(consumer, CHANGES, changes);
        topics.deliver(consumer, DENSE, changes);
        topics.deliver(consumer, CHANGELOG, entries);
        return follower.round(snapshots);
    }

    Following catchUp() {
        round(Integer.MAX_VALUE, Integer.MAX_VALUE);
        return this;
    }

    <T> T read(String graph, Function<GraphView, T> query) {
        return snapshots.read(graph, reader -> query.apply(new GraphView(reader, graph, PublishedTopics.SETTINGS)));
    }

    JsonNode ask(String graph, Function<GraphView, JsonObject> query) {
        return MAPPER.valueToTree(read(graph, query).fields());
    }

    /** In the form of {@link PublishedTopics#state}, put together from pages of a size. */
    List<String> state(String graph, int pageSize) {
        List<String> communities = new ArrayList<>();
        for (JsonNode listed :
                ask(graph, view -> view.communities(Long.MAX_VALUE, 0, 10_000)).get("communities")) {
            long id = listed.get("id").asLong();
            List<Object> members = new ArrayList<>();
            List<Object> cores = new ArrayList<>();
            List<Object> relations = new ArrayList<>();
            for (String next = ""; next != null; ) {
                String after = next;
                var page =
                        read(graph, view -> view.community(id, after, pageSize)).fields();
                members.addAll((List<?>) page.get("members"));
                cores.addAll((List<?>) page.get("cores"));
                relations.addAll((List<?>) page.get("relations"));
                next = (String) page.get("next");
            }
            communities.add(id + " " + members + " " + cores + " " + relations);
        }
        return communities;
    }

    @Override
    public void close() {
        follower.close();
        snapshots.close();
        store.close();
    }
}
