package org.dengraph.app.schema;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.event.RecordTree;
import org.dengraph.app.input.row.FieldHints;
import org.dengraph.model.Durations;

/** Sums up how some records of an input topic are read, how far out of order they are, and which flags would fit them. */
public final class TopicSurvey {
    private static final int MAX_SAMPLE = 200;
    private static final int MAX_SAMPLE_BYTES = 4 << 20;
    private static final long USUAL_GRACE_MILLIS = 2000;

    private final TopicDecoder decoder;
    private final long maxFutureMillis;
    private final List<RecordTree> sample = new ArrayList<>();
    private final Map<Integer, Long> highestOf = new HashMap<>();
    private final LongArrayList lateness = new LongArrayList();
    private long sampleBytes;
    private long records;
    private long events;
    private long rejected;
    private long fallbacks;
    private long future;

    public TopicSurvey(TopicDecoder decoder, long maxFutureMillis) {
        this.decoder = decoder;
        this.maxFutureMillis = maxFutureMillis;
    }

    /** Takes a prepared record, and returns how it is read. */
    public Decoded add(ConsumerRecord<byte[], byte[]> record) {
        Decoded decoded = decoder.decode(InputRecord.of(record));
        records++;
        rejected += decoded instanceof Decoded.Rejection ? 1 : 0;
        if (decoded instanceof Decoded.Event event) {
            events++;
            fallbacks += event.fallback() == null ? 0 : 1;
            if (event.timeMillis() - System.currentTimeMillis() > maxFutureMillis) {
                future++;
            } else if (highestOf.merge(record.partition(), event.timeMillis(), Math::max) > event.timeMillis()) {
                lateness.add(highestOf.getOrDefault(record.partition(), 0L) - event.timeMillis());
            }
        }
        if (record.value() != null && sample.size() < MAX_SAMPLE && sampleBytes < MAX_SAMPLE_BYTES) {
            try {
                sample.add(decoder.tree(InputRecord.of(record)));
                sampleBytes += record.value().length;
            } catch (BadEventException hasNoFields) {
                return decoded;
            }
        }
        return decoded;
    }

    public long records() {
        return records;
    }

    public List<String> summary(String topic) {
        List<String> lines = new ArrayList<>();
        lines.add("Read " + NumberText.amount(records, "record") + " of " + topic + ": "
                + NumberText.amount(events, "event") + ", " + NumberText.grouped(rejected) + " rejected, "
                + NumberText.grouped(records - events - rejected) + " others.");
        if (future > 0) {
            lines.add(NumberText.amount(future, "event")
                    + " would be rejected as future; check --time-unit and the producer's clock.");
        }
        if (events > 0) {
            lines.add(disorder());
        }
        if (2 * (rejected + fallbacks) > records) {
            String flags = FieldHints.suggest(sample);
            if (flags != null) {
                lines.add(
                        flags.isEmpty()
                                ? "The default fields fit these records."
                                : "These flags fit the records: " + flags);
            } else if (!sample.isEmpty()) {
                lines.add("Name the fields with --source-field, --target-field and --time-field. A record has: "
                        + sample.get(0).leaves().entrySet().stream()
                                .limit(30)
                                .map(leaf -> Excerpt.of(leaf.getKey()) + " = "
                                        + Excerpt.of(leaf.getValue().toString()))
                                .collect(joining(", ")));
            }
        }
        return lines;
    }

    private String disorder() {
        if (lateness.isEmpty()) {
            return "Within each partition the events are in time order.";
        }
        lateness.sort(null);
        long mostMillis = lateness.getLong(lateness.size() - 1);
        return NumberText.percent((double) lateness.size() / (double) events)
                + " of the events come after a later one of their partition, typically by "
                + NumberText.span(lateness.getLong(lateness.size() / 2)) + " and at most by "
                + NumberText.span(mostMillis) + ". "
                + (mostMillis <= USUAL_GRACE_MILLIS
                        ? "The default grace covers that."
                        : "That fits --grace " + Durations.format((mostMillis / 1000 + 1) * 1000)
                                + (mostMillis > 3_600_000
                                        ? ", or rather --unordered-backlog for what the topic already holds."
                                        : "."));
    }
}
