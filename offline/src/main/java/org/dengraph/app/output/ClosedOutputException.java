package org.dengraph.app.output;

/** Whoever read the results has gone, as {@code head} does. The command ends quietly. */
public final class ClosedOutputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClosedOutputException(Throwable cause) {
        super(cause);
    }
}
