package org.dengraph.app.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for the usual record: a flat object of ASCII strings without escapes and of whole numbers. Setting up a
 * JSON parser costs more than reading such a record does. It gives up on all else, mistakes included, so it accepts
 * nothing that the parser would not.
 */
final class PlainEvent {
    private static final int SOURCE = 0;
    private static final int TARGET = 1;
    private static final int TIME = 2;
    private static final int COUNT = 3;
    private static final int GRAPH = 4;
    private static final int MAX_DIGITS = 18;

    private final byte[][] fieldNames;
    private final EventFormat format;
    private final boolean needsGraph;
    private final ToLongFunction<String> times;

    PlainEvent(EventFormat format, ToLongFunction<String> times) {
        this.format = format;
        this.times = times;
        needsGraph = format.namesGraph();
        fieldNames = Stream.of(
                        format.sourceField(),
                        format.targetField(),
                        format.timeField(),
                        format.countField(),
                        format.graphField())
                .map(name -> name.getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    /** Null if the record is not plain, or not a good event with a time of its own. */
    Decoded.@Nullable Event read(byte[] bytes, int from, int to) {
        int[] bounds = new int[2 * fieldNames.length];
        if (!locate(bytes, from, to, bounds)
                || bounds[2 * SOURCE] == 0
                || bounds[2 * TARGET] == 0
                || bounds[2 * TIME] == 0
                || (needsGraph && bounds[2 * GRAPH] == 0)) {
            return null;
        }
        try {
            long timeMillis = bytes[bounds[2 * TIME]] == '"'
                    ? times.applyAsLong(text(bytes, bounds, TIME))
                    : Times.fromEpoch(number(bytes, bounds[2 * TIME], bounds[2 * TIME + 1]), format.timeUnit());
            long count = bounds[2 * COUNT] == 0 ? 1 : number(bytes, bounds[2 * COUNT], bounds[2 * COUNT + 1]);
            return timeMillis == Times.NONE || count < 1 || count > EventRules.MAX_COUNT
                    ? null
                    : new Decoded.Event(
                            bounds[2 * GRAPH] == 0
                                    ? EventFormat.DEFAULT_GRAPH
                                    : EventRules.graph(text(bytes, bounds, GRAPH)),
                            EventRules.name(text(bytes, bounds, SOURCE), "source"),
                            List.of(EventRules.name(text(bytes, bounds, TARGET), "target")),
                            timeMillis,
                            count);
        } catch (BadEventException leftToTheParser) {
            return null;
        }
    }

    /** Notes where the value of each field that we know starts and ends. */
    private boolean locate(byte[] bytes, int from, int to, int[] bounds) {
        int at = from;
        for (byte separator = '{'; at < to && bytes[at] == separator; separator = ',') {
            int nameFrom = skipSpaces(bytes, at + 1, to);
            int nameTo = endOfString(bytes, nameFrom, to);
            if (nameTo >= to || bytes[nameTo] != ':') {
                return false;
            }
            int valueFrom = skipSpaces(bytes, nameTo + 1, to);
            at = valueFrom < to && bytes[valueFrom] == '"'
                    ? endOfString(bytes, valueFrom, to)
                    : endOfNumber(bytes, valueFrom, to);
            int field = field(bytes, nameFrom + 1, nameTo - 1);
            if (field >= 0) {
                if (bounds[2 * field] != 0) {
                    return false;
                }
                bounds[2 * field] = valueFrom;
                bounds[2 * field + 1] = at;
            }
        }
        return at == to - 1 && bytes[at] == '}';
    }

    private int field(byte[] bytes, int from, int to) {
        for (int field = 0; field < fieldNames.length; field++) {
            if (fieldNames[field].length == to - from
                    && Arrays.equals(fieldNames[field], 0, to - from, bytes, from, to)) {
                return field;
            }
        }
        return -1;
    }

    private static int skipSpaces(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    /** Like the next method, it returns {@code to} for what is not plain: no value can end there. */
    private static int endOfString(byte[] bytes, int from, int to) {
        if (from < to && bytes[from] == '"') {
            for (int at = from + 1; at < to && bytes[at] >= ' ' && bytes[at] != '\\'; at++) {
                if (bytes[at] == '"') {
                    return at + 1;
                }
            }
        }
        return to;
    }

    private static int endOfNumber(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == from || at - from > MAX_DIGITS || (bytes[from] == '0' && at - from > 1) ? to : at;
    }

    /** -1 for a string. */
    private static long number(byte[] bytes, int from, int to) {
        if (bytes[from] == '"') {
            return -1;
        }
        long number = 0;
        for (int at = from; at < to; at++) {
            number = 10 * number + bytes[at] - '0';
        }
        return number;
    }

    private static String text(byte[] bytes, int[] bounds, int field) {
        int quote = bytes[bounds[2 * field]] == '"' ? 1 : 0;
        return new String(
                bytes, bounds[2 * field] + quote, bounds[2 * field + 1] - bounds[2 * field] - 2 * quote, ISO_8859_1);
    }
}
