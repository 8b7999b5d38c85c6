package org.dengraph.app;

/** A failure whose cause is known, such as an unreachable broker: shown as one sentence, with exit status 1. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FailureException(String sentence) {
        super(sentence);
    }

    public FailureException(String sentence, Throwable cause) {
        super(sentence, cause);
    }
}
