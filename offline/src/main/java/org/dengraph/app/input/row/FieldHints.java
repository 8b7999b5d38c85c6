package org.dengraph.app.input.row;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.EventReader;
import org.dengraph.app.event.RecordFilter;
import org.dengraph.app.event.RecordTree;
import org.jspecify.annotations.Nullable;

/** Looks for field flags that fit some nested records, and offers them only if they read most of those records. */
public final class FieldHints {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./@=,:-]+");

    private FieldHints() {}

    /** Flags to paste, which are empty if none are needed; null if nothing fits. */
    public static @Nullable String suggest(List<RecordTree> sample) {
        Map<String, List<String>> namesOfParent = new LinkedHashMap<>();
        sample.stream()
                .flatMap(record -> record.leaves().keySet().stream())
                .distinct()
                .forEach(path -> {
                    int cut = path.lastIndexOf('.') + 1;
                    namesOfParent
                            .computeIfAbsent(path.substring(0, cut), unused -> new ArrayList<>())
                            .add(path.substring(cut));
                });
        // A change record holds a row before and after the change, and may describe its own schema.
        namesOfParent.keySet().removeIf(parent -> parent.matches("(payload\\.)?before\\..*|schema\\..*"));
        for (Map.Entry<String, List<String>> group : namesOfParent.entrySet()) {
            String parent = group.getKey();
            Headers headers = new Headers("", group.getValue(), ReadOptions.defaults());
            List<Integer> sources = headers.candidates(Field.SOURCE);
            List<Integer> targets = headers.candidates(Field.TARGET);
            List<RecordFilter> filters = parent.matches("(payload\\.)?after\\.")
                    ? List.of(RecordFilter.parse(parent.replace("after.", "op=c,r")))
                    : List.of();
            for (String time :
                    sources.size() == 1 && targets.size() == 1 ? times(namesOfParent, parent) : List.<String>of()) {
                String source = parent + headers.names().get(sources.get(0));
                String target = parent + headers.names().get(targets.get(0));
                EventFormat format = Stream.of(source, target, time).distinct().count() < 3
                        ? null
                        : new EventFormat(source, target, time, "count", "graph", null, List.of(), filters, false);
                if (format != null && readsMost(format, sample)) {
                    return flags(format);
                }
            }
        }
        return null;
    }

    /** The fields beside the actors come first, and the default name last, because a record's timestamp can stand in for it. */
    private static List<String> times(Map<String, List<String>> namesOfParent, String actorsParent) {
        List<String> times = new ArrayList<>();
        Stream.concat(Stream.of(actorsParent, ""), namesOfParent.keySet().stream())
                .forEach(parent -> namesOfParent.getOrDefault(parent, List.of()).stream()
                        .filter(name -> Field.isLikeTime(name))
                        .forEach(name -> times.add(parent + name)));
        times.add("time");
        return times;
    }

    private static boolean readsMost(EventFormat format, List<RecordTree> sample) {
        EventReader reader = new EventReader(format, null);
        long lead = 0;
        for (RecordTree record : sample) {
            try {
                if (reader.read(record) instanceof Decoded.Event event) {
                    lead += event.timeMillis() >= RowCollector.EARLY_MILLIS
                                    && event.timeMillis()
                                            <= System.currentTimeMillis()
                                                    + Duration.ofDays(1).toMillis()
                            ? 1
                            : -1;
                }
            } catch (BadEventException e) {
                lead--;
            }
        }
        return lead > 0;
    }

    private static String flags(EventFormat format) {
        List<String> words = new ArrayList<>();
        for (Map.Entry<Field, String> field : List.of(
                Map.entry(Field.SOURCE, format.sourceField()),
                Map.entry(Field.TARGET, format.targetField()),
                Map.entry(Field.TIME, format.timeField()))) {
            if (!field.getValue().equals(field.getKey().toString())) {
                words.addAll(List.of(field.getKey().flag(), field.getValue()));
            }
        }
        format.filters().forEach(filter -> words.addAll(List.of("--where", filter.toString())));
        return words.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
    }
}
