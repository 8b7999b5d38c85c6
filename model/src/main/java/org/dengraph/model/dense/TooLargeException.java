package org.dengraph.model.dense;

/** An algorithm refuses a graph on which it would take too long. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
        super(message);
    }
}
