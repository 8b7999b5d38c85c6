package org.dengraph.app.topology.runtime;

import org.dengraph.app.schema.SchemaCache;
import org.jspecify.annotations.Nullable;

/** What the stages need to know of the input topic, and Kafka Streams does not tell a processor. */
public interface InputLog {
    /**
     * By the wall clock.
     *
     * @param atMillis a time at which the partition held nothing that is still unread
     * @param reachableFromMillis since when the broker has answered without a break
     */
    record FullyRead(long atMillis, long reachableFromMillis) {}

    record Original(byte @Nullable [] key, byte @Nullable [] value) {}

    /** Null unless a task that has handled the records through an offset is known to have read the whole partition. */
    @Nullable
    FullyRead fullyRead(int partition, long offset);

    /** Null if the broker has not answered yet; ask again soon. A record that retention has deleted has no value. */
    @Nullable
    Original original(int partition, long offset);

    /** Under {@code --unordered-backlog}, where a partition ended when the instance started; otherwise 0. */
    default long unorderedEnd(int partition) {
        return 0;
    }

    /** It holds the schemas of every record that a task is given. Null without a registry. */
    default @Nullable SchemaCache schemas() {
        return null;
    }

    /** To be told often how far a task has handled its partition. */
    default void noteHandled(int partition, long offset) {}

    /** Whether this instance has many records of the topic still to read. */
    default boolean isBacklogged() {
        return false;
    }

    /** About how far steps will close with what the topic already holds; at least {@code sealedMillis}. */
    default long horizonMillis(long sealedMillis) {
        return sealedMillis;
    }
}
