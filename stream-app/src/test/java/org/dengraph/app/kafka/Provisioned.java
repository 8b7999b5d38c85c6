package org.dengraph.app.kafka;

import java.util.List;
import java.util.Map;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.model.Settings;

/** A service's first start as far as the shared broker's topics go, with one state topic and no stream. */
public final class Provisioned {
    public static final Intake INTAKE = new Intake(EventFormat.defaults(), 2000, 2000, 3_600_000);

    private Provisioned() {}

    public static RecordedSettings service(Topics topics, Settings model, int partitions, Intake intake) {
        try (Provisioning provisioning = new Provisioning(SharedBroker.connection(), topics, warning -> {
            throw new AssertionError(warning);
        })) {
            return provisioning.prepare(model, partitions, intake, (admin, inputs) -> internals(admin, topics, inputs));
        }
    }

    static Internals internals(TopicAdmin admin, Topics topics, int inputPartitions) {
        var state = admin.topic(stateTopic(topics), inputPartitions, List.of(Map.of("cleanup.policy", "compact")));
        return new Internals(List.of(state), List.of(), List.of(topics.name()));
    }

    static String stateTopic(Topics topics) {
        return topics.name() + "-state";
    }
}
