package org.dengraph.app.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.FieldPath;
import org.dengraph.app.event.JsonTrees;
import org.dengraph.app.event.RecordTree;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.FieldHints;
import org.dengraph.app.input.row.Headers;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.row.RowCollector;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.time.DateNumbers;
import org.dengraph.app.input.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines or a JSON array through the service's decoder, with the field names and times of files. */
public final class JsonReader implements JsonRecords.Visitor {
    private static final int SAMPLE_RECORDS = 200;
    private static final int MAX_KEYS = 2000;

    private final TextFile file;
    private final boolean byLine;
    private final ReadOptions options;
    private final RowCollector intake;
    private final JsonWrapper.@Nullable Found wrapper;
    private final EventFormat format;
    private final TimeReader times;
    private final EventDecoder decoder;

    /** The head is the start of the file, from which the field names are taken. */
    public JsonReader(TextFile file, byte[] head, boolean byLine, ReadOptions options, RowCollector intake)
            throws IOException {
        this.file = file;
        this.byLine = byLine;
        this.options = options;
        this.intake = intake;
        wrapper = JsonWrapper.find(file, options);
        byte[] start = wrapper == null ? head : TextFile.head(records());
        format = findFormat(sample(start));
        times = new TimeReader(options, intake, this::offerTimes);
        decoder = new EventDecoder(format, times::read);
        requireReadable(start);
    }

    public void read() throws IOException {
        intake.countIn("record");
        intake.describe(
                () -> file.encodingNote()
                        + (wrapper != null
                                ? "JSON, the array " + Excerpt.of(wrapper.path())
                                : byLine ? "JSON Lines" : "JSON")
                        + "; source in "
                        + Excerpt.of(format.sourceField()) + ", target in " + Excerpt.of(format.targetField())
                        + ", time in " + Excerpt.of(format.timeField()) + times.description(),
                "--source-field, --target-field, --time-field, --time-format or --time-unit");
        cut(records(), this);
    }

    private InputStream records() throws IOException {
        InputStream in = file.utf8();
        in.skipNBytes(wrapper == null ? 0 : wrapper.byteOffset());
        return in;
    }

    /** If the fields are absent from all of the first records, and other flags would read them, it says which. */
    private void requireReadable(byte[] head) throws IOException {
        List<RecordTree> trees = new ArrayList<>();
        cut(new ByteArrayInputStream(head), (bytes, from, to, line) -> {
            try {
                trees.add(new RecordTree(
                        JsonTrees.object(bytes, from, to, field -> true), () -> EventDecoder.NO_TIMESTAMP));
            } catch (BadEventException warnedOfWhenRead) {
                return true;
            }
            return trees.size() < SAMPLE_RECORDS;
        });
        for (String field : List.of(
                format.sourceField(),
                format.targetFields().isEmpty() ? format.targetField() : format.sourceField(),
                format.timeField())) {
            String flags = trees.stream().allMatch(tree -> new FieldPath(field).in(tree) == null)
                    ? FieldHints.suggest(trees)
                    : null;
            if (flags != null && !flags.isEmpty()) {
                throw new UsageException("the field " + Excerpt.of(field) + " is missing from the records of "
                        + intake.fileName() + ". This fits the first ones: " + flags);
            }
        }
    }

    private void cut(InputStream stream, JsonRecords.Visitor visitor) throws IOException {
        try (InputStream in = stream) {
            if (byLine && wrapper == null) {
                JsonRecords.byLine(in, visitor);
            } else {
                JsonRecords.byBrackets(in, wrapper != null, visitor);
            }
        }
    }

    /** The keys of the first records, with their values. */
    private Map<String, List<String>> sample(byte[] head) throws IOException {
        Map<String, List<String>> valuesOfKey = new LinkedHashMap<>();
        JsonFactory json = new JsonFactory();
        int[] records = {0};
        cut(new ByteArrayInputStream(head), (bytes, from, to, line) -> {
            try (JsonParser parser = json.createParser(bytes, from, to - from)) {
                if (parser.nextToken() == JsonToken.START_OBJECT) {
                    while (valuesOfKey.size() < MAX_KEYS && parser.nextFieldName() != null) {
                        List<String> values = valuesOfKey.computeIfAbsent(parser.currentName(), k -> new ArrayList<>());
                        parser.nextToken();
                        values.add(parser.getText());
                        parser.skipChildren();
                    }
                }
            } catch (IOException e) {
                // It gets its warning when it is read.
                return true;
            }
            return ++records[0] < SAMPLE_RECORDS;
        });
        return valuesOfKey;
    }

    private EventFormat findFormat(Map<String, List<String>> valuesOfKey) {
        Headers keys = new Headers(intake.fileName(), List.copyOf(valuesOfKey.keySet()), options);
        if (!byLine
                && wrapper == null
                && options.headerOfField().isEmpty()
                && !keys.hasActors()
                && valuesOfKey.values().stream().anyMatch(List.of("[")::equals)) {
            throw new UsageException(intake.fileName() + " is one JSON object, with the fields "
                    + Headers.list(keys.names()) + "; it holds no array of events, at the top level or below");
        }
        String source = key(keys, Field.SOURCE);
        String target = key(keys, Field.TARGET);
        String time = key(keys, Field.TIME);
        String count = key(keys, Field.COUNT);
        boolean asInTopic = source.equals("source") && target.equals("target") && time.equals("time");
        if (asInTopic && !count.equals("count") && !options.headerOfField().containsKey(Field.COUNT)) {
            intake.warn("the field " + Excerpt.of(count) + " is ignored, as the service would; --count-field reads it");
            count = "count";
        }
        DateNumbers.check(valuesOfKey.getOrDefault(time, List.of()), time, options, intake);
        try {
            return new EventFormat(
                    source,
                    target,
                    time,
                    count,
                    key(keys, Field.GRAPH),
                    options.timeUnit(),
                    options.format().targetFields(),
                    options.format().filters(),
                    options.format().requiresFields());
        } catch (IllegalArgumentException e) {
            throw new UsageException(intake.fileName() + ": " + e.getMessage(), e);
        }
    }

    /** Unlike a column, a field that the first records lack may still come. */
    private String key(Headers keys, Field field) {
        String named = options.headerOfField().get(field);
        if (!keys.candidates(field).isEmpty()) {
            return keys.names().get(keys.find(field));
        }
        if (named != null && !new FieldPath(named).isNested() && (field == Field.COUNT || field == Field.GRAPH)) {
            intake.warn("the first records have no field " + Excerpt.of(named));
        }
        return named == null ? field.toString() : named;
    }

    private void offerTimes(Consumer<String> to) throws IOException {
        EventDecoder listening = new EventDecoder(format, text -> {
            to.accept(text);
            return 0;
        });
        cut(records(), (bytes, from, end, line) -> {
            listening.decode(bytes, from, end, () -> 0);
            return true;
        });
    }

    @Override
    public boolean record(byte[] bytes, int from, int to, long line) {
        intake.atLine(line);
        Decoded decoded = decoder.decode(bytes, from, to, () -> EventDecoder.NO_TIMESTAMP);
        if (decoded instanceof Decoded.Rejection rejection) {
            intake.skip(rejection);
        } else if (decoded instanceof Decoded.Event event) {
            if (event.fallback() != null && options.headerOfField().containsKey(Field.GRAPH)) {
                intake.warnOnce(
                        "fallback",
                        event.fallback() + "; it goes to the default graph, unless --require-fields is given");
            }
            try {
                intake.begin(intake.actors().idOf(event.source(), "source"));
                for (String target : event.targets()) {
                    intake.addTarget(intake.actors().idOf(target, "target"));
                }
                intake.commit(event.graph(), event.timeMillis(), event.count());
            } catch (BadEventException e) {
                intake.skip(e.rejection());
            }
        } else {
            intake.pass(decoded instanceof Decoded.Skipped skipped ? skipped.words() : "watermark");
        }
        return true;
    }

    @Override
    public void tooLong(long line) {
        intake.atLine(line);
        intake.skip(Decoded.Rejection.TOO_LONG);
    }

    @Override
    public void other(String kind) {
        intake.pass(kind);
    }

    @Override
    public void cutShort() {
        throw new UsageException(intake.where() + "the JSON array never ends; the file is cut short, or a bracket"
                + " in this record is not closed");
    }
}
