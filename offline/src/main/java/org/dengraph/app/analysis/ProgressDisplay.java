package org.dengraph.app.analysis;

import java.time.Duration;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.ProgressMeter;
import org.jspecify.annotations.Nullable;

/** Shows each long phase of a job on standard error. */
public final class ProgressDisplay implements org.dengraph.model.dense.Progress, AutoCloseable {
    private static final int STEPS = 1000;

    private final Console console;
    private final long silenceNanos;
    private String phase = "";
    private @Nullable ProgressMeter shown;
    private long lastNoteNanos = System.nanoTime();

    public ProgressDisplay(Console console) {
        this(console, Duration.ofSeconds(10));
    }

    ProgressDisplay(Console console, Duration silence) {
        this.console = console;
        this.silenceNanos = silence.toNanos();
    }

    @Override
    public synchronized void report(String newPhase, long done, long total) {
        if (shown == null || !phase.equals(newPhase)) {
            close();
            phase = newPhase;
            shown = new ProgressMeter(phase, STEPS, console);
            // A run of many short phases would never show a meter, so a phase that starts after a long silence says so.
            if (System.nanoTime() - lastNoteNanos >= silenceNanos) {
                console.note(phase + ": started");
                lastNoteNanos = System.nanoTime();
            }
        }
        shown.reach(STEPS * done / Math.max(1, total));
    }

    @Override
    public synchronized void close() {
        if (shown != null) {
            shown.close();
            shown = null;
        }
    }
}
