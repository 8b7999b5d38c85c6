package org.dengraph.app.output;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a long task has come: as a bar on a terminal, else as a line now and then. A short one shows nothing. */
public final class ProgressMeter implements AutoCloseable {
    private static final long BAR_AFTER_NANOS = 2_000_000_000L;
    private static final long LINE_EVERY_NANOS = 10_000_000_000L;
    private static final int BAR_WIDTH = 79;

    private final String task;
    private final long total;
    private final Console console;
    private long sinceNanos = System.nanoTime();
    private @Nullable ProgressBar bar;

    public ProgressMeter(String task, long total, Console console) {
        this.task = task;
        this.total = total;
        this.console = console;
    }

    public void reach(long done) {
        long percent = Math.min(100, 100 * done / Math.max(total, 1));
        long waitedNanos = System.nanoTime() - sinceNanos;
        if (bar != null) {
            bar.stepTo(percent);
        } else if (console.errIsTerminal() && waitedNanos > BAR_AFTER_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(100)
                    .startsFrom(percent, Duration.ofNanos(waitedNanos))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .setConsumer(new ConsoleProgressBarConsumer(console.err(), BAR_WIDTH))
                    .build();
        } else if (waitedNanos > LINE_EVERY_NANOS) {
            console.note(task + ": " + percent + "%");
            sinceNanos += waitedNanos;
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
