package org.dengraph.model.dense;

import java.util.Locale;

/** An algorithm refuses a graph on which it would take too long. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String format, int first, int second) {
        super(String.format(Locale.ROOT, format, first, second));
    }
}
