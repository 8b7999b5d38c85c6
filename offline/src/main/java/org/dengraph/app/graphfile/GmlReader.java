package org.dengraph.app.graphfile;

import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/** GML: a vertex is named by its {@code label}, {@code name} or {@code id}, and an edge weighs its {@code weight} or {@code value}. */
final class GmlReader {
    private static final Pattern ENTITY =
            Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(amp|quot|lt|gt|apos));");
    private static final Map<String, String> TEXT_OF_ENTITY =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    private enum Token {
        OPEN,
        CLOSE,
        TEXT,
        END
    }

    private final Reader in;
    private final GraphCollector draft;
    private final StringBuilder text = new StringBuilder();
    private final BitSet declared = new BitSet();
    private final char[] buffer = new char[1 << 13];
    private int at;
    private int limit;

    GmlReader(Reader in, GraphCollector draft) {
        this.in = in;
        this.draft = draft;
    }

    Graph read() throws IOException {
        draft.atLine(1);
        int graphs = 0;
        for (Token token = next(); token != Token.END; token = next()) {
            String key = key(token);
            if (value(key) == Token.OPEN) {
                if (key.equals("graph") && graphs++ == 0) {
                    readGraph();
                } else {
                    skipList();
                }
            }
        }
        if (graphs == 0) {
            throw draft.unreadable("is not GML: it has no 'graph ['");
        } else if (graphs > 1) {
            draft.warn("only the first of " + graphs + " graphs is read");
        }
        int unknown = declared.nextClearBit(0);
        if (unknown < draft.vertexCount()) {
            throw draft.unreadable("has an edge to the id " + Excerpt.of(draft.id(unknown)) + ", which no node has");
        }
        return draft.finish("GML");
    }

    private void readGraph() throws IOException {
        boolean directed = false;
        for (Token token = next(); token != Token.CLOSE; token = next()) {
            String key = key(token);
            if (value(key) == Token.TEXT) {
                directed |= key.equals("directed") && !text.toString().equals("0");
            } else if (key.equals("node")) {
                Map<String, String> node = attributes();
                int vertex = vertex(node, "id", "a node");
                if (declared.get(vertex)) {
                    throw draft.mistake("two nodes have the id " + Excerpt.of(draft.id(vertex)));
                }
                declared.set(vertex);
                draft.label(vertex, either(node, "label", "name"));
            } else if (key.equals("edge")) {
                Map<String, String> edge = attributes();
                draft.link(
                        vertex(edge, "source", "an edge"),
                        vertex(edge, "target", "an edge"),
                        draft.weight(either(edge, "weight", "value")),
                        false);
            } else {
                skipList();
            }
        }
        if (directed) {
            draft.makeArcs();
        }
    }

    private static @Nullable String either(Map<String, String> attributes, String first, String second) {
        return attributes.get(attributes.containsKey(first) ? first : second);
    }

    private int vertex(Map<String, String> attributes, String key, String owner) {
        String id = attributes.get(key);
        if (id == null) {
            throw draft.mistake(owner + " has no " + key);
        }
        return draft.vertex(EventRules.name(id, key));
    }

    private Map<String, String> attributes() throws IOException {
        Map<String, String> attributes = new HashMap<>();
        for (Token token = next(); token != Token.CLOSE; token = next()) {
            String key = key(token);
            if (value(key) == Token.OPEN) {
                skipList();
            } else {
                attributes.put(
                        key,
                        text.indexOf("&") < 0
                                ? text.toString()
                                : ENTITY.matcher(text).replaceAll(GmlReader::unescape));
            }
        }
        return attributes;
    }

    private static String unescape(MatchResult entity) {
        int codePoint = entity.group(1) != null
                ? Integer.parseInt(entity.group(1))
                : entity.group(2) != null ? Integer.parseInt(entity.group(2), 16) : -1;
        return Matcher.quoteReplacement(
                Character.isValidCodePoint(codePoint)
                        ? Character.toString(codePoint)
                        : TEXT_OF_ENTITY.getOrDefault(String.valueOf(entity.group(3)), entity.group()));
    }

    private String key(Token token) {
        if (token != Token.TEXT) {
            throw draft.mistake(
                    token == Token.END ? "the file ends before its last ']'" : "a bracket stands where a key should");
        }
        return text.toString().toLowerCase(Locale.ROOT);
    }

    private Token value(String key) throws IOException {
        Token token = next();
        if (token == Token.END || token == Token.CLOSE) {
            throw draft.mistake("the key " + Excerpt.of(key) + " has no value");
        }
        return token;
    }

    private void skipList() throws IOException {
        for (long depth = 1; depth > 0; ) {
            switch (next()) {
                case OPEN -> depth++;
                case CLOSE -> depth--;
                case TEXT -> {}
                case END -> throw draft.mistake("the file ends before its last ']'");
            }
        }
    }

    private Token next() throws IOException {
        int c = take();
        for (boolean comment = false; c >= 0 && (comment || c <= ' ' || c == '#'); c = take()) {
            comment = c == '#' || (comment && c != '\n' && c != '\r');
        }
        if (c < 0 || c == '[' || c == ']') {
            return c < 0 ? Token.END : c == '[' ? Token.OPEN : Token.CLOSE;
        }
        text.setLength(0);
        if (c == '"') {
            for (c = take(); c != '"'; c = take()) {
                append(c);
            }
        } else {
            append(c);
            while ((c = peek()) > ' ' && c != '[' && c != ']' && c != '"') {
                append(take());
            }
        }
        return Token.TEXT;
    }

    private void append(int c) {
        if (c < 0 || text.length() == EventRules.MAX_RECORD_BYTES) {
            throw draft.mistake("a quote is not closed, or a value is longer than the limit of 1 MiB");
        }
        text.append((char) c);
    }

    private int peek() throws IOException {
        if (at == limit) {
            at = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return at == limit ? -1 : buffer[at];
    }

    private int take() throws IOException {
        int c = peek();
        at += c < 0 ? 0 : 1;
        if (c == '\n' || (c == '\r' && peek() != '\n')) {
            draft.nextLine();
        }
        return c;
    }
}
