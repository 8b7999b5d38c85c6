package org.dengraph.app;

import java.util.function.Supplier;

/** A user's mistake in a flag, a setting or an input: shown as one sentence, with exit status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String sentence) {
        super(sentence);
    }

    public UsageException(String sentence, Throwable cause) {
        super(sentence, cause);
    }

    /** Builds settings that validate themselves, and turns their complaint into a user's mistake. */
    public static <T> T validated(Supplier<T> settings) {
        try {
            return settings.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
