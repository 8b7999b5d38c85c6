package org.dengraph.app.topology.runtime;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Where a stage sends its records. */
@FunctionalInterface
public interface Outlet {
    enum Channel {
        INTERACTIONS,
        FLIPS,
        SNAPSHOTS,
        CHANGES,
        MEMBERSHIPS,
        REJECTED
    }

    /** {@code partition} counts on the internal topics alone; on the public ones the key decides. */
    record Address(Channel channel, int partition, byte @Nullable [] key) {}

    void send(Address address, byte @Nullable [] value, Headers headers);

    default void toTask(Channel channel, int partition, byte[] value) {
        send(new Address(channel, partition, null), value, new RecordHeaders());
    }

    default void publish(Channel channel, byte[] key, byte @Nullable [] value) {
        send(new Address(channel, 0, key), value, new RecordHeaders());
    }
}
