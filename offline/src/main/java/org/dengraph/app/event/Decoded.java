package org.dengraph.app.event;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a record of the interactions topic turned out to be. */
public sealed interface Decoded {
    /**
     * Interactions from one actor to some others. Names are normalised.
     *
     * @param targets at least one, without repeats; may include the source
     * @param count the number of interactions with each target
     * @param fallback says which named field was absent, so that its default was taken; null if none was
     */
    record Event(
            String graph,
            String source,
            List<String> targets,
            long timeMillis,
            long count,
            @Nullable String fallback) implements Decoded {
        public Event(String graph, String source, List<String> targets, long timeMillis, long count) {
            this(graph, source, targets, timeMillis, count, null);
        }
    }

    /** A record that is no event by its nature. It is counted, and not rejected. */
    enum Skipped implements Decoded {
        FILTERED,
        TOMBSTONE,
        WITHOUT_TARGET;

        /** The word that stands in the API and the metrics. It never changes. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Follows a number in a summary. */
        public String words() {
            return this == FILTERED
                    ? "left out by --where"
                    : this == TOMBSTONE ? "without a value" : "without a target";
        }
    }

    /** A promise that the partition has nothing more before this time. */
    record Watermark(long timeMillis) implements Decoded {}

    /**
     * A record that cannot be used.
     *
     * @param sentence the cause, short and printable, in lower case and without a full stop
     */
    record Rejection(Reason reason, String sentence) implements Decoded {
        public static final Rejection TOO_LONG =
                new Rejection(Reason.LIMIT, "the record is longer than the limit of 1 MiB");
    }
}
