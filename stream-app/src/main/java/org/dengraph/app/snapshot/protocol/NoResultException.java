package org.dengraph.app.snapshot.protocol;

/** Ends a job with a status record, whose reason is the message. */
public final class NoResultException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final JobStatus status;

    public NoResultException(JobStatus status, String reason) {
        super(reason);
        this.status = status;
    }
}
