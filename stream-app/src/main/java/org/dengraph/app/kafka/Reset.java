package org.dengraph.app.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.dengraph.app.FailureException;

/**
 * Deletes a service's state, offsets and output from the cluster, and leaves its input. It marks the settings first and
 * deletes them last, so a service never starts on half a reset, and running it again finishes one.
 */
public final class Reset implements AutoCloseable {
    private final SettingsTopic settings;
    private final TopicAdmin admin;
    private final String input;
    private final List<String> groups;
    private final List<String> topicNames = new ArrayList<>();

    public Reset(KafkaConnection connection, SettingsTopic settings, Topics topics, Internals internals) {
        this.settings = settings;
        input = topics.interactions();
        groups = internals.groups();
        admin = new TopicAdmin(connection);
        topicNames.addAll(topics.outputs());
        internals.topics().forEach(topic -> topicNames.add(topic.name()));
        topicNames.add(topics.settings());
        topicNames.removeIf(topic -> topic.equals(input) || admin.partitions(topic) == 0);
    }

    /** The topics that {@link #run} deletes. */
    public List<String> topics() {
        return topicNames;
    }

    /** Whether the service has left neither a topic nor a group. */
    public boolean isEmpty() {
        return topicNames.isEmpty()
                && groups.stream().noneMatch(group -> isSuch(group, found -> found.groupState() != GroupState.DEAD));
    }

    /** Whether the input topic has lost its oldest records, or is compacted. */
    public boolean inputHasLostRecords() {
        return admin.partitions(input) > 0
                && (admin.isCompacted(input)
                        || admin.startOffsets(input).values().stream().anyMatch(start -> start > 0));
    }

    /** Whether no instance is in the service's groups, or none is left after this long. */
    public boolean awaitStopped(Duration patience) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (groups.stream().anyMatch(this::hasMembers)) {
            if (System.nanoTime() > deadlineNanos) {
                return false;
            }
            Thread.sleep(250);
        }
        return true;
    }

    /** For a broker that no instance can be using: those that it still lists were killed with it. */
    public void evictMembers() {
        for (String group : groups) {
            if (hasMembers(group)) {
                KafkaErrors.await(
                        admin.client()
                                .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                                .all(),
                        "empty the consumer group " + group);
            }
        }
    }

    public void run() {
        settings.markReset();
        // Kafka refuses to delete a group that has members, so an instance that has just started loses nothing.
        for (String group : groups) {
            ignoringAbsence(
                    admin.client().deleteConsumerGroups(List.of(group)).all(), "delete the consumer group " + group);
        }
        for (String topic : topicNames) {
            ignoringAbsence(admin.client().deleteTopics(List.of(topic)).all(), "delete the topic " + topic);
        }
        topicNames.forEach(admin::awaitDeleted);
    }

    @Override
    public void close() {
        admin.close();
    }

    private boolean hasMembers(String group) {
        return isSuch(group, found -> !found.members().isEmpty());
    }

    /** Brokers before Kafka 4 describe a group that does not exist as a dead one. */
    private boolean isSuch(String group, Predicate<ConsumerGroupDescription> condition) {
        var described = describe(group);
        return ignoringAbsence(described, lookUp(group))
                && KafkaErrors.await(described, lookUp(group)).values().stream().anyMatch(condition);
    }

    private Future<Map<String, ConsumerGroupDescription>> describe(String group) {
        return admin.client().describeConsumerGroups(List.of(group)).all();
    }

    private static String lookUp(String group) {
        return "look up the consumer group " + group;
    }

    /** Waits for a request, and says whether what it was about exists. */
    private static boolean ignoringAbsence(Future<?> request, String purpose) {
        try {
            KafkaErrors.await(request, purpose);
            return true;
        } catch (FailureException e) {
            if (e.getCause() instanceof GroupIdNotFoundException
                    || e.getCause() instanceof UnknownTopicOrPartitionException) {
                return false;
            }
            throw e;
        }
    }
}
