package org.dengraph.app.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.dengraph.app.UsageException;
import org.dengraph.app.state.StoreNames;

/** Refuses state topics that may drop records, or have dropped some. A restore from them would be wrong without a sign. */
final class StateTopicCheck {
    private StateTopicCheck() {}

    static void requireSafe(TopicAdmin admin, List<NewTopic> stateTopics) {
        for (NewTopic topic : stateTopics) {
            Map<String, String> actual = admin.settings(topic.name());
            boolean isChangelog = "compact".equals(topic.configs().get("cleanup.policy"));
            if (isChangelog
                    && admin.startOffsets(topic.name()).values().stream().anyMatch(start -> start > 0)) {
                throw new UsageException(
                        "the topic " + topic.name()
                                + " holds state, and its oldest records have been deleted; run 'dengraph reset' to recompute from the input topic");
            }
            topic.configs().forEach((key, needed) -> {
                String found = actual.getOrDefault(key, needed);
                boolean unsafe = key.equals("delete.retention.ms")
                        ? Long.parseLong(found) < StoreNames.DELETE_RETENTION.toMillis()
                        : TopicSettings.isEssential(key) && !found.equals(needed);
                if (unsafe) {
                    throw new UsageException("the topic " + topic.name() + " has " + key + "=" + found
                            + ", under which it can lose state; set it to "
                            + (TopicSettings.isEssential(key)
                                    ? needed
                                    : "at least " + StoreNames.DELETE_RETENTION.toMillis())
                            + " with kafka-configs.sh --alter");
                }
            });
        }
    }
}
