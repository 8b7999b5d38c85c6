package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Times;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.model.Names;
import org.dengraph.model.community.ChangeType;
import org.jspecify.annotations.Nullable;

/** A request's query. Whatever is wrong with it is refused with the parameter's name. */
final class Parameters {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

    private static final String GENERATION = "generation";

    private final Map<String, String> valueOf = new HashMap<>();

    /** A misspelt parameter would otherwise change the answer in silence. */
    Parameters(Exchange exchange, String... known) {
        this(exchange, List.of(known));
    }

    /** Every path takes the parameter {@code generation}. With null, any other passes too. */
    private Parameters(Exchange exchange, @Nullable List<String> known) {
        String query = exchange.rawQuery();
        for (String pair :
                query == null ? new String[0] : query.replace("+", "%20").split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] nameAndValue = pair.split("=", 2);
            String name = decode("query", nameAndValue[0]);
            if (known != null && !known.contains(name) && !name.equals(GENERATION)) {
                throw Refusal.mistake(
                        name,
                        "is not a parameter here; this path takes "
                                + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
            if (valueOf.put(name, nameAndValue.length == 2 ? decode(name, nameAndValue[1]) : "") != null) {
                throw Refusal.mistake(name, "is given twice");
            }
        }
    }

    static @Nullable String generation(Exchange exchange) {
        return new Parameters(exchange, (List<String>) null).optional(GENERATION);
    }

    static void requireNone(Exchange exchange) {
        new Parameters(exchange);
    }

    /** Undoes percent-encoding. The server hands over bytes that a client left unencoded as one character each. */
    static String decode(String field, String raw) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            for (int i = 0; i < raw.length(); i += raw.charAt(i) == '%' ? 3 : 1) {
                bytes.write(raw.charAt(i) == '%' ? HexFormat.fromHexDigits(raw, i + 1, i + 3) : raw.charAt(i));
            }
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Refusal.mistake(field, "must be percent-encoded UTF-8");
        }
    }

    static long number(String field, String text, long min, long max) {
        if (NUMBER.matcher(text).matches() && Long.parseLong(text) >= min && Long.parseLong(text) <= max) {
            return Long.parseLong(text);
        }
        String range = max == Long.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max;
        throw Refusal.mistake(field, "must be a whole number " + range + "; got '" + text + "'");
    }

    @Nullable
    String optional(String name) {
        return valueOf.get(name);
    }

    String text(String name) {
        return valueOf.getOrDefault(name, "");
    }

    long number(String name, long otherwise) {
        return valueOf.containsKey(name) ? number(name, text(name), 0, Long.MAX_VALUE) : otherwise;
    }

    int limit(int otherwise, int max) {
        return valueOf.containsKey("limit") ? (int) number("limit", text("limit"), 1, max) : otherwise;
    }

    long timeMillis(String name, long otherwise) {
        // A plus sign before an offset arrives as a space unless the client has encoded it.
        long millis = valueOf.containsKey(name)
                ? Times.parse(text(name).replaceFirst("(T\\S+) (\\d)", "$1+$2"), null, ZoneOffset.UTC)
                : otherwise;
        if (millis == Times.NONE && valueOf.containsKey(name)) {
            try {
                return Instant.parse(text(name)).toEpochMilli();
            } catch (DateTimeException | ArithmeticException e) {
                throw Refusal.mistake(
                        name, "must be a time such as 2001-05-07 or 2001-05-07T09:30:00Z; got '" + text(name) + "'");
            }
        }
        return millis;
    }

    /** A name that must be given. */
    String actor(String parameter) {
        return actorName(parameter, text(parameter));
    }

    static String actorName(String field, String text) {
        String name = Names.normalize(text);
        if (name.isEmpty() || name.getBytes(UTF_8).length > EventRules.MAX_NAME_BYTES) {
            throw Refusal.mistake(field, "must have 1 to " + EventRules.MAX_NAME_BYTES + " bytes");
        }
        return name;
    }

    ChangeFilter filter() {
        Set<ChangeType> types = new HashSet<>();
        for (String type : valueOf.containsKey("type") ? text("type").split(",", -1) : new String[0]) {
            types.add(Arrays.stream(ChangeType.values())
                    .filter(known -> known.name().equalsIgnoreCase(type))
                    .findFirst()
                    .orElseThrow(() -> Refusal.mistake(
                            "type", "must be among " + List.of(ChangeType.values()) + "; got '" + type + "'")));
        }
        return new ChangeFilter(
                valueOf.containsKey("actor") ? actor("actor") : null,
                valueOf.containsKey("community") ? number("community", 0) : null,
                types,
                number("min-size", 0));
    }
}
