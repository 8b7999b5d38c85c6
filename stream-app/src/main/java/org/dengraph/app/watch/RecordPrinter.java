package org.dengraph.app.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.dengraph.app.output.ChangePrinter;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.dengraph.app.output.Printer;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.record.MembershipJson;
import org.dengraph.app.record.RejectedHeaders;
import org.jspecify.annotations.Nullable;

/** Prints the records of one output topic. One that the service cannot have written gets a warning instead. */
public final class RecordPrinter {
    private static final int MAX_TABLE_CHARACTERS = 100;
    private static final String[] SUBGRAPH_FIELDS = {
        "graph",
        "time",
        "job",
        "algorithm",
        "rank",
        "size",
        "edges",
        "density",
        "averageDegree",
        "upperBound",
        "status",
        "reason",
        "skippedFrom",
        "members",
        "last"
    };

    private final Console console;
    private final Consumer<ConsumerRecord<byte[], byte[]>> print;
    private final Runnable flush;

    private RecordPrinter(Console console, Consumer<ConsumerRecord<byte[], byte[]>> print, Runnable flush) {
        this.console = console;
        this.print = print;
        this.flush = flush;
    }

    public static RecordPrinter changes(Format format, Console console, ChangeFilter filter) {
        ChangePrinter changes = new ChangePrinter(format, console);
        return new RecordPrinter(
                console,
                record -> {
                    ChangeJson.Parsed parsed = ChangeJson.parse(record.value());
                    if (filter.accepts(parsed.change())) {
                        changes.print(parsed.graph(), parsed.change());
                    }
                },
                changes::flush);
    }

    /** A tombstone is shown as the role NOISE, without a time. */
    public static RecordPrinter memberships(Format format, Console console) {
        Printer rows = Printer.open(format, console, "graph", "actor", "role", "communities", "time");
        return new RecordPrinter(
                console,
                record -> {
                    boolean isNoise = record.value() == null && record.key() != null;
                    MembershipJson.Parsed parsed = isNoise
                            ? MembershipJson.parseTombstone(record.key())
                            : MembershipJson.parse(record.value());
                    rows.row(
                            parsed.graph(),
                            parsed.membership().actor(),
                            parsed.membership().role(),
                            parsed.membership().communities(),
                            isNoise ? null : JsonText.time(parsed.timeMillis()));
                },
                rows::flush);
    }

    public static RecordPrinter denseSubgraphs(Format format, Console console) {
        Printer rows = Printer.open(format, console, SUBGRAPH_FIELDS);
        return new RecordPrinter(
                console,
                record -> {
                    var fields = new JsonFields(record.value()).all();
                    if (format == Format.JSONL) {
                        console.println(
                                JsonText.append(new StringBuilder(), fields).toString());
                        return;
                    }
                    if (format == Format.TEXT) {
                        fields.remove("last");
                    }
                    rows.row(Arrays.stream(SUBGRAPH_FIELDS).map(fields::get).toArray());
                },
                rows::flush);
    }

    /** A key or value that is not UTF-8 is shown in Base64, in a field of its own. */
    public static RecordPrinter rejected(Format format, Console console) {
        Printer rows = Printer.open(
                format,
                console,
                "topic",
                "partition",
                "offset",
                "reason",
                "cause",
                "key",
                "keyBase64",
                "value",
                "valueBase64");
        int limit = format == Format.TEXT ? MAX_TABLE_CHARACTERS : Integer.MAX_VALUE;
        return new RecordPrinter(
                console,
                record -> {
                    String key = utf8(record.key());
                    String value = utf8(record.value());
                    rows.row(
                            header(record, RejectedHeaders.TOPIC),
                            Long.valueOf(header(record, RejectedHeaders.PARTITION)),
                            Long.valueOf(header(record, RejectedHeaders.OFFSET)),
                            header(record, RejectedHeaders.REASON),
                            header(record, RejectedHeaders.CAUSE),
                            cut(key, limit),
                            key == null ? cut(base64(record.key()), limit) : null,
                            cut(value, limit),
                            value == null ? cut(base64(record.value()), limit) : null);
                },
                rows::flush);
    }

    /** Prints records and shows them at once. */
    public void print(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                print.accept(record);
            } catch (IllegalArgumentException e) {
                console.warn("skipped offset " + record.offset() + " of partition " + record.partition() + " of "
                        + record.topic() + ": " + e.getMessage());
            }
        }
        flush.run();
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        if (header == null || header.value() == null) {
            throw new IllegalArgumentException("it has no header " + name);
        }
        return new String(header.value(), UTF_8);
    }

    private static @Nullable String utf8(byte @Nullable [] bytes) {
        if (bytes == null) {
            return null;
        }
        String text = new String(bytes, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
    }

    private static @Nullable String base64(byte @Nullable [] bytes) {
        return bytes == null ? null : Base64.getEncoder().encodeToString(bytes);
    }

    private static @Nullable String cut(@Nullable String text, int limit) {
        return text == null || text.length() <= limit ? text : text.substring(0, limit) + "...";
    }
}
