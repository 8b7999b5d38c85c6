package org.dengraph.app.event;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.dengraph.model.Names;
import org.dengraph.model.window.Window;

/** What an event's values may be, in a topic and in a file alike. Each check throws {@link BadEventException}. */
public final class EventRules {
    public static final int MAX_NAME_BYTES = 256;
    public static final int MAX_TARGETS = 10_000;
    public static final int MAX_RECORD_BYTES = 1 << 20;
    public static final int MAX_NESTING = 64;
    public static final long MAX_COUNT = Window.MAX_COUNT;

    private static final BigDecimal MAX_COUNT_DECIMAL = BigDecimal.valueOf(MAX_COUNT);

    private EventRules() {}

    /** An actor's name, normalised. The field is for the message. */
    public static String name(String text, String field) {
        // Composition shrinks a text to a third at most. Normalising a long run of marks takes quadratic time.
        String stripped = text.strip();
        String name = stripped.length() > 4 * MAX_NAME_BYTES ? stripped : Names.normalize(stripped);
        if (name.isEmpty()) {
            throw new BadEventException(Reason.MISSING, "the " + field + " is empty");
        }
        int bytes = name.length();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c < 0x80) {
                continue;
            }
            bytes += c < 0x800 ? 1 : 2;
            if (Character.isSurrogate(c) && !Character.isSupplementaryCodePoint(name.codePointAt(i++))) {
                throw new BadEventException(
                        Reason.INVALID, "the " + field + " " + Excerpt.of(name) + " holds half a surrogate pair");
            }
        }
        if (bytes > MAX_NAME_BYTES) {
            throw new BadEventException(
                    Reason.LIMIT, "the " + field + " " + Excerpt.of(name) + " is longer than the limit of 256 bytes");
        }
        return name;
    }

    /** A graph's name, trimmed. */
    public static String graph(String text) {
        String graph = name(text, "graph");
        for (int i = 0; i < graph.length(); i++) {
            char c = graph.charAt(i);
            if (!(c < 0x80 && Character.isLetterOrDigit(c)) && c != '.' && c != '_' && c != '-') {
                throw new BadEventException(
                        Reason.INVALID,
                        "the graph " + Excerpt.of(graph) + " may only hold ASCII letters, digits, '.', '_' and '-'");
            }
        }
        return graph;
    }

    /** A count, which may be written like {@code 2}, {@code 2.0} or {@code 2e3}. */
    public static long count(String text) {
        BigDecimal number = Times.decimal(text.strip());
        if (number != null && (number.compareTo(BigDecimal.ONE) < 0 || number.compareTo(MAX_COUNT_DECIMAL) > 0)) {
            throw new BadEventException(
                    Reason.LIMIT, "the count " + Excerpt.of(text) + " is outside the limit of 1 to 1,000,000,000");
        }
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw new BadEventException(Reason.INVALID, "the count " + Excerpt.of(text) + " is not a whole number");
        }
        return number.longValue();
    }

    /** Checks the number of an event's targets. */
    public static void checkTargets(int targets) {
        if (targets > MAX_TARGETS) {
            throw new BadEventException(Reason.LIMIT, "there are more targets than the limit of 10,000");
        }
    }

    /** Decodes bytes that must be UTF-8. */
    public static String utf8(byte[] bytes, int from, int to) {
        if (isAscii(bytes, from, to)) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new BadEventException(Reason.MALFORMED, "the text is not valid UTF-8");
        }
    }

    /** Whether no byte in a range is above 127. */
    public static boolean isAscii(byte[] bytes, int from, int to) {
        int bits = 0;
        for (int i = from; i < to; i++) {
            bits |= bytes[i];
        }
        return bits >= 0;
    }
}
