package org.dengraph.app.topology.runtime;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.function.Function;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Stage} in Kafka Streams. Its work is done in slices from a punctuator, with commits in between. */
public final class StageProcessor<K> implements Processor<K, byte[], Outlet.Address, byte[]> {
    /** Many tasks share a thread, and all their slices must fit into one transaction. */
    private static final long SLICE_NANOS = Duration.ofMillis(40).toNanos();

    /** Most pieces are shorter than a look at the clock. */
    private static final int PIECES_PER_LOOK = 16;

    private final Function<ProcessorContext<Outlet.Address, byte[]>, Stage> factory;
    private final ServiceStats stats;
    private final CommitPace pace;
    private final Duration period;
    private final boolean rests;
    private @Nullable ProcessorContext<Outlet.Address, byte[]> context;
    private @Nullable Stage stage;
    private @Nullable Cancellable schedule;

    /** If the stage {@code rests}, it has no work but what records bring. */
    public StageProcessor(
            Function<ProcessorContext<Outlet.Address, byte[]>, Stage> factory,
            ServiceStats stats,
            CommitPace pace,
            Duration period,
            boolean rests) {
        this.factory = factory;
        this.stats = stats;
        this.pace = pace;
        this.period = period;
        this.rests = rests;
    }

    /** Runs again after a rebalance or a rollback, so nothing on the heap may outlive it. */
    @Override
    public void init(ProcessorContext<Outlet.Address, byte[]> newContext) {
        close();
        context = newContext;
        stage = factory.apply(newContext);
        wake();
    }

    @Override
    public void process(Record<K, byte[]> record) {
        long offset = requireNonNull(context).recordMetadata().orElseThrow().offset();
        requireNonNull(stage).accept(record.value(), offset);
        TaskProgress.noteRead(context, offset);
        wake();
    }

    @Override
    public void close() {
        rest();
        if (stage != null) {
            stats.forget(stage);
            stage = null;
            // The age of this directory decides at the next start whether the local state is still trusted.
            requireNonNull(context).stateDir().setLastModified(System.currentTimeMillis());
        }
    }

    private void wake() {
        if (schedule == null) {
            schedule = requireNonNull(context).schedule(period, PunctuationType.WALL_CLOCK_TIME, now -> slice());
        }
    }

    private void rest() {
        if (schedule != null) {
            schedule.cancel();
            schedule = null;
        }
    }

    private void slice() {
        Stage running = requireNonNull(stage);
        long startNanos = System.nanoTime();
        Stage.Work left;
        int pieces = 0;
        do {
            left = running.work();
        } while (left == Stage.Work.MORE
                && (++pieces % PIECES_PER_LOOK != 0 || System.nanoTime() - startNanos < SLICE_NANOS));
        running.pause();
        pace.sliceEnded(left == Stage.Work.MORE, requireNonNull(context));
        if (left != Stage.Work.DONE) {
            stats.noteActivity();
        } else if (running.isSettled() && TaskProgress.noteDone(requireNonNull(context))) {
            pace.sent();
        }
        if (pace.settle(requireNonNull(context)) && left == Stage.Work.DONE && rests) {
            rest();
        }
    }
}
