package org.dengraph.app.kafka;

/**
 * Says that the input topic has gained partitions. This is no failure: the instance stops its parts and starts them
 * again, and {@link Provisioning} then makes room for the new partitions.
 */
public final class InputGrewException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputGrewException(String topic, int before, int now) {
        super("The input topic " + topic + " has grown from " + before + " to " + now
                + " partitions; starting again to read them all.");
    }

    /** Whether this is the exception or one of its causes. */
    public static boolean isCauseOf(Throwable thrown) {
        return thrown instanceof InputGrewException || (thrown.getCause() != null && isCauseOf(thrown.getCause()));
    }
}
