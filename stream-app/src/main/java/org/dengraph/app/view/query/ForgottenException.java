package org.dengraph.app.view.query;

/** A query asks about a time, or for changes, that the view no longer keeps. */
public final class ForgottenException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ForgottenException(String sentence) {
        super(sentence + "; see --history", null, false, false);
    }
}
