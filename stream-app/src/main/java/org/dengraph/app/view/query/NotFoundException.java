package org.dengraph.app.view.query;

/** A query names a graph, community or actor that the view does not have. */
public final class NotFoundException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFoundException(String sentence) {
        super(sentence, null, false, false);
    }
}
