package org.dengraph.app.event;

/** Ends the reading of one record or row. It has no stack trace, since a stream may hold millions of bad records. */
public final class BadEventException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;
    private final String sentence;

    public BadEventException(Reason reason, String sentence) {
        super(sentence, null, false, false);
        this.reason = reason;
        this.sentence = sentence;
    }

    public Decoded.Rejection rejection() {
        return new Decoded.Rejection(reason, sentence);
    }
}
