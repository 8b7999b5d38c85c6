package org.dengraph.app.record;

import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON values in the one spelling that all output shares. Beyond what JSON demands, it escapes every character
 * that could steer a terminal, so that a topic is safe to print with any tool.
 */
public final class JsonText {
    private JsonText() {}

    /** ISO 8601 in UTC, with a fraction of a second only where it is not zero. */
    public static String time(long timeMillis) {
        return Instant.ofEpochMilli(timeMillis).toString();
    }

    /** Appends null, a number, a boolean, a collection or map of values, or anything else as a string. */
    public static StringBuilder append(StringBuilder json, @Nullable Object value) {
        if (value instanceof String text) {
            return appendString(json, text);
        }
        if (value instanceof Collection<?> entries) {
            json.append('[');
            String separator = "";
            for (Object entry : entries) {
                append(json.append(separator), entry);
                separator = ",";
            }
            return json.append(']');
        }
        if (value instanceof Map<?, ?> fields) {
            json.append('{');
            String separator = "";
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                appendString(json.append(separator), field.getKey().toString());
                append(json.append(':'), field.getValue());
                separator = ",";
            }
            return json.append('}');
        }
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return json.append("null");
        }
        return value instanceof Number || value instanceof Boolean
                ? json.append(value)
                : appendString(json, value.toString());
    }

    /** Text with each control character written as its JSON escape, and nothing else changed. */
    public static String escapeControls(String text) {
        return escape(new StringBuilder(text.length()), text, false).toString();
    }

    private static StringBuilder appendString(StringBuilder json, String text) {
        return escape(json.append('"'), text, true).append('"');
    }

    private static StringBuilder escape(StringBuilder out, String text, boolean quoted) {
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c) || (quoted && (c == '"' || c == '\\'))) {
                out.append(text, copied, i).append('\\');
                switch (c) {
                    case '"', '\\' -> out.append(c);
                    case '\n' -> out.append('n');
                    case '\r' -> out.append('r');
                    case '\t' -> out.append('t');
                    default -> out.append('u').append(HexFormat.of().toHexDigits(c));
                }
                copied = i + 1;
            }
        }
        return copied == 0 ? out.append(text) : out.append(text, copied, text.length());
    }

    /** C0 and C1 controls, line separators, and the marks that reorder the rest of a line. */
    private static boolean isControl(char c) {
        return c < 0x7f ? c < 0x20 : c <= 0x9f || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }
}
