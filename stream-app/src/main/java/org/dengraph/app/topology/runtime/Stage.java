package org.dengraph.app.topology.runtime;

/**
 * One task of the topology, apart from Kafka Streams.
 *
 * <p>A transaction may be committed after {@link #accept} or {@link #pause}, and the task may then start again
 * elsewhere from its stores alone. A transaction also times out, so whatever can take long is done in the short pieces
 * of {@link #work}.
 */
public interface Stage {
    /** What is left after a piece of work. */
    enum Work {
        MORE,
        /** Another thread or the broker is at it. */
        WAITING,
        DONE
    }

    /** Takes a record of the task's input topic. */
    void accept(byte[] value, long offset);

    Work work();

    /** Follows a series of {@link #work}, and leaves stores and output in step with each other. */
    void pause();

    /** False if the records taken so far will cause more output once the input has been silent for a while. */
    default boolean isSettled() {
        return true;
    }
}
