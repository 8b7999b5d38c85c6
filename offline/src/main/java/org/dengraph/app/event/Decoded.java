package org.dengraph.app.event;

import java.util.List;

/** What a record of the interactions topic turned out to be. */
public sealed interface Decoded {
    /**
     * Interactions from one actor to some others. Names are normalised.
     *
     * @param targets at least one, without repeats; may include the source
     * @param count the number of interactions with each target
     */
    record Event(String graph, String source, List<String> targets, long timeMillis, long count) implements Decoded {}

    /** A promise that the partition has nothing more before this time. */
    record Watermark(long timeMillis) implements Decoded {}

    /**
     * A record that cannot be used.
     *
     * @param sentence the cause, short and printable, in lower case and without a full stop
     */
    record Rejection(Reason reason, String sentence) implements Decoded {}
}
