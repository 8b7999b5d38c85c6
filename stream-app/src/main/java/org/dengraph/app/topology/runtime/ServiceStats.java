package org.dengraph.app.topology.runtime;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.log.ThrottledWarnings;
import org.dengraph.model.community.ChangeType;
import org.slf4j.LoggerFactory;

/** What the tasks of this instance have done since it started. Work that is done again after a rollback counts again. */
public final class ServiceStats {
    private static final long REST_MARGIN_MILLIS = 500;
    /**
     * @param timeMillis the lowest watermark, or {@code Long.MIN_VALUE} while some partition has none
     * @param heldBackBy the input partition that has it, or -1 while all are idle
     * @param latenessMillis how far out of order events have recently been, stray dates aside
     * @param graceMillis the grace in force
     */
    public record Watermark(long timeMillis, int heldBackBy, long latenessMillis, long graceMillis) {}

    public record WindowSize(long pairs, long actors) {}

    public final LongAdder events = new LongAdder();
    public final LongAdder lateEvents = new LongAdder();
    public final LongAdder excluded = new LongAdder();
    public final ThrottledWarnings warnings = new ThrottledWarnings(LoggerFactory.getLogger("org.dengraph.Input"));
    private final AtomicLongArray rejections = new AtomicLongArray(Reason.values().length);
    private final AtomicLongArray skipped = new AtomicLongArray(Decoded.Skipped.values().length);
    public final AtomicLongArray changes = new AtomicLongArray(ChangeType.values().length);
    /** These are keyed by stage, so that a task that closes takes away only its own entry. */
    public final Map<Stage, Watermark> watermarks = new ConcurrentHashMap<>();

    public final Map<Stage, WindowSize> windows = new ConcurrentHashMap<>();
    public final Map<Stage, Long> relations = new ConcurrentHashMap<>();
    public final Set<Stage> rebuilding = ConcurrentHashMap.newKeySet();

    /** For each count task, the moment by the wall clock before which a silent input gives it nothing to do. */
    public final Map<Stage, Long> restsUntil = new ConcurrentHashMap<>();

    private volatile long activeMillis = System.currentTimeMillis();

    /** Until when the quiet clock need not be reported. It is 0 if other instances have count tasks, whose needs are unknown. */
    public long restsUntilMillis(int countTasks) {
        return restsUntil.size() < countTasks
                ? 0
                : restsUntil.values().stream().min(Long::compare).orElse(0L);
    }

    /** Records have come, or a task has work left. */
    void noteActivity() {
        activeMillis = System.currentTimeMillis();
    }

    /** Whether nothing has just happened and nothing is about to, so that the brokers can be asked less often. */
    public boolean isResting(int countTasks) {
        long nowMillis = System.currentTimeMillis();
        return nowMillis - activeMillis > REST_MARGIN_MILLIS
                && restsUntilMillis(countTasks) - nowMillis > REST_MARGIN_MILLIS;
    }

    void countRejection(Reason reason) {
        rejections.incrementAndGet(reason.ordinal());
    }

    public void countSkipped(Decoded.Skipped kind) {
        skipped.incrementAndGet(kind.ordinal());
    }

    public long skipped(Decoded.Skipped kind) {
        return skipped.get(kind.ordinal());
    }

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
        restsUntil.remove(stage);
        relations.remove(stage);
        rebuilding.remove(stage);
    }
}
