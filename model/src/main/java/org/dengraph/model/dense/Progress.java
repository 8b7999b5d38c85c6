package org.dengraph.model.dense;

/**
 * Follows a running algorithm, and can cancel it: an exception thrown here stops all of its threads and reaches its
 * caller. Calls come many times a second and from several threads at once.
 */
@FunctionalInterface
public interface Progress {
    Progress NONE = (phase, done, total) -> {};

    /** {@code total} is the most that the phase can take; it may end sooner. */
    void report(String phase, long done, long total);
}
