package org.dengraph.app.topology.runtime;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.dengraph.app.event.Reason;
import org.dengraph.model.community.ChangeType;

/** What the tasks of this instance have done since it started. Work that is done again after a rollback counts again. */
public final class ServiceStats {
    /**
     * @param timeMillis the lowest watermark, or {@code Long.MIN_VALUE} while some partition has none
     * @param heldBackBy the input partition that has it, or -1 while all are idle
     */
    public record Watermark(long timeMillis, int heldBackBy) {}

    public record WindowSize(long pairs, long actors) {}

    public final LongAdder events = new LongAdder();
    public final LongAdder lateEvents = new LongAdder();
    final AtomicLongArray rejections = new AtomicLongArray(Reason.values().length);
    public final AtomicLongArray changes = new AtomicLongArray(ChangeType.values().length);
    /** These are keyed by stage, so that a task that closes takes away only its own entry. */
    public final Map<Stage, Watermark> watermarks = new ConcurrentHashMap<>();

    public final Map<Stage, WindowSize> windows = new ConcurrentHashMap<>();
    public final Map<Stage, Long> relations = new ConcurrentHashMap<>();
    public final Set<Stage> rebuilding = ConcurrentHashMap.newKeySet();

    /** Events that were read and understood. */
    public long events() {
        return events.sum();
    }

    /** Events that came after their step had closed, whether they still counted or not. */
    public long lateEvents() {
        return lateEvents.sum();
    }

    public long rejections(Reason reason) {
        return rejections.get(reason.ordinal());
    }

    public long changes(ChangeType type) {
        return changes.get(type.ordinal());
    }

    /** Empty on an instance that has no count task. */
    public Optional<Watermark> watermark() {
        return watermarks.values().stream().min(Comparator.comparingLong(Watermark::timeMillis));
    }

    /** The pairs in the window. */
    public long pairs() {
        return windows.values().stream().mapToLong(WindowSize::pairs).sum();
    }

    /** The names that the count tasks hold. An actor counts once in each task that has one of its pairs. */
    public long names() {
        return windows.values().stream().mapToLong(WindowSize::actors).sum();
    }

    /** The close relations. */
    public long relations() {
        return relations.values().stream().mapToLong(Long::longValue).sum();
    }

    public void forget(Stage stage) {
        watermarks.remove(stage);
        windows.remove(stage);
        relations.remove(stage);
        rebuilding.remove(stage);
    }
}
