package org.dengraph.app.record;

/** The headers of a record on the rejected topic. Every value is UTF-8 text. */
public final class RejectedHeaders {
    /** One word, such as {@code late} or {@code future}. */
    public static final String REASON = "dengraph.reason";

    /** A sentence on the cause. */
    public static final String CAUSE = "dengraph.cause";

    public static final String TOPIC = "dengraph.topic";
    public static final String PARTITION = "dengraph.partition";
    public static final String OFFSET = "dengraph.offset";

    private RejectedHeaders() {}
}
