package org.dengraph.model.window;

import org.dengraph.model.Settings;

/**
 * Slides a window over interactions between numbered actors, in memory. Only steps in which something arrives or
 * expires cost anything.
 */
public final class Window {
    /** The most interactions that one call can add. */
    public static final int MAX_COUNT = 1_000_000_000;

    /** Told what a step does. Within a step a pair's strength may rise and then fall. */
    @FunctionalInterface
    public interface Listener extends PairCounts.Listener {
        /** An interaction that was waiting for its step has been counted. */
        default void counted(int source, int target) {}
    }

    private final Settings settings;
    private final Listener listener;
    private final PairCounts counts;
    private final InteractionQueue arrivals = new InteractionQueue();
    private final InteractionQueue lateArrivals = new InteractionQueue();
    private final InteractionQueue expiries = new InteractionQueue();
    private final InteractionQueue.Sink arrive = this::arrive;
    private final InteractionQueue.Sink count = this::count;
    private final InteractionQueue.Sink expire = this::expire;
    private long closedMillis = Long.MIN_VALUE;

    /** Uses the window, step, direction and rule of the settings. */
    public Window(Settings settings, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        counts = new PairCounts(settings, listener);
    }

    /**
     * Adds interactions between two actors, or from a source to a target if the rule keeps those apart. If their step is closed, they count from the first open step
     * until their own time leaves the window.
     *
     * @param timeMillis at most {@link Settings#MAX_TIME_MILLIS} either side of 1970
     * @return false if they would never count
     */
    public boolean add(int source, int target, long timeMillis, int interactions) {
        if (!counts.accepts(source, target) || interactions < 1 || interactions > MAX_COUNT) {
            throw new IllegalArgumentException("an interaction needs two actors and a count from 1 to " + MAX_COUNT
                    + "; got " + source + ", " + target + " and " + interactions);
        }
        requireInRange(timeMillis);
        if (timeMillis >= closedMillis) {
            arrivals.add(settings.stepEnd(timeMillis), source, target, interactions);
            return true;
        }
        if (settings.isTooLate(timeMillis, closedMillis)) {
            return false;
        }
        lateArrivals.add(settings.firstOpenStep(closedMillis), source, target, interactions);
        if (settings.expires()) {
            expiries.add(settings.expiry(timeMillis), source, target, interactions);
        }
        return true;
    }

    /** Refuses a time to which a step and a window could not be added. */
    public static void requireInRange(long timeMillis) {
        if (timeMillis < -Settings.MAX_TIME_MILLIS || timeMillis > Settings.MAX_TIME_MILLIS) {
            throw new IllegalArgumentException(
                    "a time must be within " + Settings.MAX_TIME_MILLIS + " milliseconds of 1970; got " + timeMillis);
        }
    }

    /** The end of the next step in which something arrives or expires, or {@code Long.MAX_VALUE}. */
    public long nextStepMillis() {
        return Math.min(Math.min(arrivals.firstMillis(), lateArrivals.firstMillis()), expiries.firstMillis());
    }

    /**
     * Closes the next step in which something happens, if it ends by a time, and else all steps that do end by then.
     *
     * @return whether something happened, at the step that now ends at {@link #closedMillis()}
     */
    public boolean closeNextStep(long limitMillis) {
        long stepMillis = nextStepMillis();
        if (stepMillis > limitMillis || stepMillis == Long.MAX_VALUE) {
            if (limitMillis > closedMillis && limitMillis >= -Settings.MAX_TIME_MILLIS) {
                closedMillis = settings.stepStart(Math.min(limitMillis, Long.MAX_VALUE / 2));
            }
            return false;
        }
        closedMillis = stepMillis;
        arrivals.drain(stepMillis, arrive);
        lateArrivals.drain(stepMillis, count);
        expiries.drain(stepMillis, expire);
        return true;
    }

    /** The end of the last closed step, or {@code Long.MIN_VALUE}. */
    public long closedMillis() {
        return closedMillis;
    }

    /** The number of pairs that interacted in the window of the last closed step. */
    public int pairs() {
        return counts.size();
    }

    private void arrive(int source, int target, int interactions) {
        if (settings.expires()) {
            expiries.add(closedMillis + settings.windowMillis(), source, target, interactions);
        }
        count(source, target, interactions);
    }

    private void count(int source, int target, int interactions) {
        counts.add(source, target, interactions);
        listener.counted(source, target);
    }

    private void expire(int source, int target, int interactions) {
        counts.add(source, target, -interactions);
    }
}
