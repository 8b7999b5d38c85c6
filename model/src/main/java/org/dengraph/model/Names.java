package org.dengraph.model;

import java.text.Normalizer;
import java.util.Comparator;

/** The form and the order of actors' names. */
public final class Names {
    /** Code point order, which is also the order of the UTF-8 bytes. {@code String.compareTo} differs above U+FFFF. */
    public static final Comparator<String> ORDER = Names::compare;

    private Names() {}

    /** A name trimmed and in Unicode NFC. */
    public static String normalize(String name) {
        String trimmed = name.strip();
        for (int i = 0; i < trimmed.length(); i++) {
            // No character below the first combining mark takes part in normalisation on its own.
            if (trimmed.charAt(i) >= 0x300) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    /** Compares by code point. */
    public static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            char a = left.charAt(i);
            char b = right.charAt(i);
            if (a != b) {
                return Character.isSurrogate(a) == Character.isSurrogate(b) ? a - b : Character.isSurrogate(a) ? 1 : -1;
            }
        }
        return left.length() - right.length();
    }
}
