package org.dengraph.app.input.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dengraph.app.event.Excerpt;

/** What a column can mean, with the names that files usually give it. */
public enum Field {
    SOURCE("source", "src", "from", "sender", "caller", "origin", "node1", "user1", "actor1", "id1", "u", "i"),
    TARGET(
            "target",
            "targets",
            "dst",
            "dest",
            "destination",
            "tgt",
            "to",
            "recipient",
            "recipients",
            "receiver",
            "receivers",
            "recipientstatus",
            "callee",
            "node2",
            "user2",
            "actor2",
            "id2",
            "v",
            "j"),
    TIME(
            "time",
            "timestamp",
            "datetime",
            "ts",
            "date",
            "t",
            "eventtime",
            "unixtime",
            "unixts",
            "epoch",
            "sent",
            "sentat",
            "datesent",
            "sentdate",
            "created",
            "createdat",
            "when"),
    COUNT("count", "weight"),
    GRAPH("graph"),
    /** A column that is not read. */
    SKIP("-");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern QUALIFIER =
            Pattern.compile("(?<=..)(nodeid|userid|ids?|node|user|names?|emails?|address(es)?|addr|account|utc|ms)$");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> names;

    Field(String... names) {
        this.names = List.of(names);
    }

    /** Reads the meanings of a table's columns, such as {@code time,-,source,target}. Only the target may repeat. */
    public static List<Field> parseColumns(String text) {
        List<Field> columns = new ArrayList<>();
        for (String word : text.split(",", -1)) {
            Field column = word.strip().equals("-") ? SKIP : null;
            for (Field field : values()) {
                column = field.names.contains(plain(word)) ? field : column;
            }
            if (column == null) {
                throw new IllegalArgumentException(
                        "a column is source, target, time, count, graph or - to skip it; got " + Excerpt.of(word));
            }
            if (column != SKIP && column != TARGET && columns.contains(column)) {
                throw new IllegalArgumentException("only one column can be the " + column);
            }
            columns.add(column);
        }
        if (!columns.containsAll(List.of(SOURCE, TARGET, TIME))) {
            throw new IllegalArgumentException("must name source, target and time; got " + Excerpt.of(text));
        }
        return List.copyOf(columns);
    }

    /** Whether a header is one of this field's usual names, in any case and with any punctuation. */
    public boolean isCalled(String header) {
        return names.contains(plain(header));
    }

    /** Whether a header is a usual name, or one with a qualifier such as {@code sender_id} or {@code FromNodeId}. */
    public boolean isSuggestedBy(String header) {
        return isCalled(header)
                || (this != GRAPH && isCalled(QUALIFIER.matcher(plain(header)).replaceFirst("")));
    }

    /** Whether one of a header's words speaks of a time, as in {@code block_timestamp} or {@code sentAt}. */
    public static boolean isLikeTime(String header) {
        return TIME.isSuggestedBy(header)
                || words(header).stream()
                        .anyMatch(
                                List.of("time", "timestamp", "datetime", "date", "ts", "at", "day", "epoch")::contains);
    }

    /** A header cut at punctuation and before capitals, in lower case. */
    static List<String> words(String header) {
        return WORD_BREAK
                .splitAsStream(header)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    public static String plain(String header) {
        return PUNCTUATION.matcher(header.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The flag that names this field. */
    public String flag() {
        return "--" + this + "-field";
    }

    @Override
    public String toString() {
        return names.get(0);
    }
}
