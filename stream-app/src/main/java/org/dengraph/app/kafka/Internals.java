package org.dengraph.app.kafka;

import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;

/**
 * What a service keeps in the cluster besides its public topics and its settings.
 *
 * @param stateTopics those without which its results would be wrong
 * @param workTopics those that can be created again
 * @param groups its consumer groups
 */
public record Internals(List<NewTopic> stateTopics, List<NewTopic> workTopics, List<String> groups) {
    public List<NewTopic> topics() {
        return Stream.concat(stateTopics.stream(), workTopics.stream()).toList();
    }
}
