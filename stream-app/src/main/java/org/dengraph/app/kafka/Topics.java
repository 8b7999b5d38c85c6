package org.dengraph.app.kafka;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The public topics of one service.
 *
 * @param name the application id, and the prefix of every topic that is not renamed
 */
public record Topics(
        String name, String interactions, String changes, String memberships, String denseSubgraphs, String rejected) {
    /** Kafka allows 249 characters; internal topics add to the name. */
    private static final int MAX_NAME_LENGTH = 200;

    private static final int MAX_TOPIC_LENGTH = 249;

    public Topics {
        requireLegal("--name", name, MAX_NAME_LENGTH);
        Set<String> seen = new HashSet<>(Set.of(settingsOf(name)));
        for (String topic : List.of(interactions, changes, memberships, denseSubgraphs, rejected)) {
            requireLegal("a topic's name", topic, MAX_TOPIC_LENGTH);
            if (!seen.add(topic)) {
                throw new IllegalArgumentException("each topic needs a name of its own; got " + topic + " twice");
            }
        }
    }

    /** The topics of a service that renames none. */
    public static Topics named(String name) {
        return new Topics(
                name,
                name + ".interactions",
                name + ".community-changes",
                name + ".memberships",
                name + ".dense-subgraphs",
                name + ".rejected");
    }

    /** Where the service records the settings that shape its state. */
    public String settings() {
        return settingsOf(name);
    }

    public List<String> outputs() {
        return List.of(changes, memberships, denseSubgraphs, rejected);
    }

    private static String settingsOf(String name) {
        return name + ".settings";
    }

    private static void requireLegal(String what, String text, int maxLength) {
        if (!text.matches("[A-Za-z0-9._-]{1," + maxLength + "}") || text.matches("\\.\\.?")) {
            throw new IllegalArgumentException(
                    what + " takes 1 to " + maxLength + " letters, digits, '.', '_' and '-'; got '" + text + "'");
        }
    }
}
