package org.dengraph.app.snapshot;

/** Ends a job with a status record, whose reason is the message. */
final class NoResultException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Status status;

    NoResultException(Status status, String reason) {
        super(reason);
        this.status = status;
    }
}
