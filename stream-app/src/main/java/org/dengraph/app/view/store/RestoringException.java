package org.dengraph.app.view.store;

/** The view has not yet caught up with what was committed when it started. */
public final class RestoringException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RestoringException() {
        super("this instance is starting or restoring its state", null, false, false);
    }
}
