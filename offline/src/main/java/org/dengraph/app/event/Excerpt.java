package org.dengraph.app.event;

/** Quotes a piece of someone's input in a message: short, and safe on a terminal. */
public final class Excerpt {
    private static final int MAX_CODE_POINTS = 60;

    private Excerpt() {}

    /** The start of a text in single quotes, with everything that does not print escaped. */
    public static String of(String text) {
        return "'" + unquoted(text) + "'";
    }

    /** The same without the quotes. */
    public static String unquoted(String text) {
        StringBuilder quoted = new StringBuilder();
        int at = 0;
        for (int shown = 0; at < text.length() && shown < MAX_CODE_POINTS; shown++) {
            int codePoint = text.codePointAt(at);
            at += Character.charCount(codePoint);
            switch (Character.getType(codePoint)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR ->
                    quoted.append(codePoint == '\t' ? "\\t" : String.format("\\u%04x", codePoint));
                default -> quoted.appendCodePoint(codePoint);
            }
        }
        return quoted.append(at < text.length() ? "..." : "").toString();
    }
}
