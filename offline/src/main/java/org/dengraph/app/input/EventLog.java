package org.dengraph.app.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.sort.BlockQueue;
import org.dengraph.app.input.sort.EventSink;
import org.dengraph.app.input.sort.EventSorter;
import org.dengraph.app.input.sort.NumberedEvents;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;

/** The events of some files, in time order. Closing it frees the disk space that a large one takes. */
public final class EventLog implements AutoCloseable {
    private final EventSorter sorter;
    private final boolean distinct;
    private final Console console;
    private long size;
    private long selfInteractions;

    private EventLog(EventSorter sorter, boolean distinct, Console console) {
        this.sorter = sorter;
        this.distinct = distinct;
        this.console = console;
    }

    /**
     * Reads files, folders of mail and standard input ({@code -}) to their ends. Warnings and the summary go to the
     * console's standard error.
     *
     * @throws UsageException for a file that cannot be read, or only by guessing
     */
    public static EventLog read(List<Path> files, ReadOptions options, Console console) {
        return read(files, options, console, usualHeapBytes());
    }

    /** The same for a file that is open already, as standard input can be only once. */
    public static EventLog read(TextFile file, ReadOptions options, Console console) {
        return collect(reader -> reader.read(file).forEach(console::note), options, console, usualHeapBytes());
    }

    private static long usualHeapBytes() {
        return Runtime.getRuntime().maxMemory() / 3;
    }

    static EventLog read(List<Path> files, ReadOptions options, Console console, long heapBytes) {
        return collect(
                reader -> files.forEach(file -> reader.read(file).forEach(console::note)), options, console, heapBytes);
    }

    private static EventLog collect(
            Consumer<AnyFileReader> reading, ReadOptions options, Console console, long heapBytes) {
        EventSorter sorter = new EventSorter(options.ignoreCase(), heapBytes, console);
        try {
            reading.accept(new AnyFileReader(options, sorter, console));
            sorter.finish();
            EventLog log = new EventLog(sorter, options.distinct(), console);
            log.summarize();
            return log;
        } catch (RuntimeException e) {
            sorter.close();
            throw e;
        }
    }

    private void summarize() {
        if (distinct) {
            forEach((graph, source, target, timeMillis, count) -> {
                size++;
                selfInteractions += source.equals(target) ? 1 : 0;
            });
        } else {
            size = sorter.size();
            selfInteractions = sorter.selfInteractions();
        }
        if (size == 0) {
            console.warn("the input holds no events");
            return;
        }
        List<String> parts = new ArrayList<>();
        parts.add(NumberText.amount(size, "event")
                + (graphs().size() > 1 ? " in " + NumberText.amount(graphs().size(), "graph") : "") + " from "
                + NumberText.instant(firstMillis()) + " to " + NumberText.instant(lastMillis()));
        if (selfInteractions > 0) {
            parts.add(NumberText.grouped(selfInteractions) + " of them self-interactions, which are ignored");
        }
        if (distinct) {
            parts.add(NumberText.amount(sorter.size() - size, "repeat") + " dropped");
        }
        console.note(String.join("; ", parts));
    }

    /** Gives every event in time order, one call for each target. It can be called again. */
    public void forEach(EventSink sink) {
        if (!sorter.isOnDisk()) {
            forEachQuietly(sink);
            return;
        }
        EventSink filtered = distinct ? new WithoutRepeats(sink) : sink;
        try (ProgressMeter progress = new ProgressMeter("merging", sorter.size(), console)) {
            long[] merged = {0};
            sorter.forEach((graph, source, target, timeMillis, count) -> {
                filtered.accept(graph, source, target, timeMillis, count);
                if (++merged[0] % 4096 == 0) {
                    progress.reach(merged[0]);
                }
            });
        }
    }

    void forEachQuietly(EventSink sink) {
        sorter.forEach(distinct ? new WithoutRepeats(sink) : sink);
    }

    /** The events with numbers for names. A number holds until the expiry of its actor's latest event, at least. */
    public NumberedEvents numbered(LongUnaryOperator expiryOfTime) {
        return distinct || sorter.isOnDisk() ? new Renumbering(this, expiryOfTime) : sorter.inHeap();
    }

    /** A place for the numbered events to wait in. */
    public BlockQueue newQueue() {
        return sorter.newQueue();
    }

    /** The number of events, self-interactions included. */
    public long size() {
        return size;
    }

    /** The earliest event's time; {@code Long.MAX_VALUE} if there is none. */
    public long firstMillis() {
        return sorter.firstMillis();
    }

    /** The latest event's time; {@code Long.MIN_VALUE} if there is none. */
    public long lastMillis() {
        return sorter.lastMillis();
    }

    /** The names of the graphs that have events, sorted. */
    public List<String> graphs() {
        return sorter.graphs().stream().sorted().toList();
    }

    @Override
    public void close() {
        sorter.close();
    }

    /** Repeats have the same time, so only the events of one time need to be remembered. */
    private static final class WithoutRepeats implements EventSink {
        private record Event(String graph, String source, String target, long count) {}

        private final EventSink sink;
        private Set<Event> seen = new HashSet<>();
        private long seenMillis;

        WithoutRepeats(EventSink sink) {
            this.sink = sink;
        }

        @Override
        public void accept(String graph, String source, String target, long timeMillis, long count) {
            if (timeMillis != seenMillis) {
                seen = new HashSet<>();
                seenMillis = timeMillis;
            }
            if (seen.add(new Event(graph, source, target, count))) {
                sink.accept(graph, source, target, timeMillis, count);
            }
        }
    }
}
