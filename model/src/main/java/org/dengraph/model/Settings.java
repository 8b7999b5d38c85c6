package org.dengraph.model;

import java.time.Duration;
import java.util.List;

/**
 * Everything that the change log depends on besides the events.
 *
 * @param epsilon how much interaction makes two actors close
 * @param eta the size of a core's neighbourhood, itself included
 * @param windowMillis how long an interaction counts: a whole number of steps, or {@link #ALL}
 * @param stepMillis the time between two states
 * @param undirected whether every interaction counts in both directions
 * @param closeness the rule that says who is close
 * @param exclusions the names whose interactions are dropped
 */
public record Settings(
        Epsilon epsilon,
        int eta,
        long windowMillis,
        long stepMillis,
        boolean undirected,
        Closeness closeness,
        Exclusions exclusions) {
    /** The window that nothing ever leaves. */
    public static final long ALL = Long.MAX_VALUE;

    /** The longest step, and the longest window short of {@link #ALL}: keeps time arithmetic from overflowing. */
    public static final long MAX_SPAN_MILLIS = Duration.ofDays(365_000).toMillis();

    /** The furthest that an interaction's time may lie from 1970, so that adding a step and a window cannot overflow. */
    public static final long MAX_TIME_MILLIS = Long.MAX_VALUE / 4;

    /** Steps are counted from Monday 1970-01-05, so that weekly steps start on Mondays. */
    private static final long ORIGIN_MILLIS = Duration.ofDays(4).toMillis();

    public Settings {
        if (eta < 2) {
            throw new IllegalArgumentException("eta must be at least 2; got " + eta);
        }
        if (stepMillis < 1 || stepMillis > MAX_SPAN_MILLIS) {
            throw new IllegalArgumentException("step must be between 1ms and 365000d; got " + stepMillis + "ms");
        }
        if (windowMillis != ALL && (windowMillis < 1 || windowMillis > MAX_SPAN_MILLIS)) {
            throw new IllegalArgumentException(
                    "window must be between 1ms and 365000d, or all; got " + windowMillis + "ms");
        }
        if (windowMillis != ALL && windowMillis % stepMillis != 0) {
            throw new IllegalArgumentException("window must be a whole number of steps; got window "
                    + Durations.format(windowMillis) + " and step " + Durations.format(stepMillis));
        }
        if (undirected && closeness instanceof Closeness.SharedTargets) {
            throw new IllegalArgumentException("--undirected does not go with --closeness shared-targets,"
                    + " under which sources and targets are things of different kinds");
        }
    }

    /** Settings with the paper's rule, no hubs and no exclusions. */
    public Settings(Epsilon epsilon, int eta, long windowMillis, long stepMillis, boolean undirected) {
        this(epsilon, eta, windowMillis, stepMillis, undirected, Closeness.interactions(), Exclusions.NONE);
    }

    /** Epsilon 1/3, eta 3, a window of 7 days and steps of 1 second, directed. */
    public static Settings defaults() {
        return new Settings(new Epsilon(3), 3, Duration.ofDays(7).toMillis(), 1000, false);
    }

    /** These settings with another epsilon, such as {@code "1/3"}, and eta. */
    public Settings withDensity(String newEpsilon, int newEta) {
        return new Settings(
                Epsilon.parse(newEpsilon), newEta, windowMillis, stepMillis, undirected, closeness, exclusions);
    }

    /** These settings with another window and step. */
    public Settings withWindow(Duration window, Duration step) {
        return new Settings(epsilon, eta, window.toMillis(), step.toMillis(), undirected, closeness, exclusions);
    }

    /** These settings with another rule and that rule's default epsilon. For another, call {@link #withDensity} next. */
    public Settings withCloseness(Closeness rule) {
        return new Settings(rule.defaultEpsilon(), eta, windowMillis, stepMillis, undirected, rule, exclusions);
    }

    /** These settings with other patterns of names to drop, such as {@code "noreply@*"}. */
    public Settings withExclusions(List<String> patterns) {
        return new Settings(epsilon, eta, windowMillis, stepMillis, undirected, closeness, new Exclusions(patterns));
    }

    /**
     * Whether targets are things of another kind than sources. Then an event whose source and target have one name
     * counts; otherwise it is an interaction with oneself, and is ignored.
     */
    public boolean separatesTargets() {
        return closeness instanceof Closeness.SharedTargets;
    }

    /** Whether interactions ever leave the window. */
    public boolean expires() {
        return windowMillis != ALL;
    }

    /** The window as a user writes it, such as {@code 28d} or {@code all}. */
    public String windowText() {
        return windowMillis == ALL ? "all" : Durations.format(windowMillis);
    }

    /** The latest step boundary at or before a time. */
    public long stepStart(long timeMillis) {
        return alignDown(timeMillis, stepMillis);
    }

    /** The end of the step that holds a time: the first state that covers it. */
    public long stepEnd(long timeMillis) {
        return stepStart(timeMillis) + stepMillis;
    }

    /** The end of the first step whose window no longer covers a time; {@code Long.MAX_VALUE} if there is none. */
    public long expiry(long timeMillis) {
        return windowMillis == ALL ? Long.MAX_VALUE : stepEnd(timeMillis) + windowMillis;
    }

    /** The end of the first open step, in which late interactions arrive, given the end of the last closed one. */
    public long firstOpenStep(long closedMillis) {
        return closedMillis + stepMillis;
    }

    /** Whether a time lies before the window of the first open step, so that an interaction then would never count. */
    public boolean isTooLate(long timeMillis, long closedMillis) {
        return expiry(timeMillis) <= firstOpenStep(closedMillis);
    }

    /** The latest multiple of a period at or before a time, counted from the same Monday as steps are. */
    public static long alignDown(long timeMillis, long periodMillis) {
        return timeMillis - Math.floorMod(timeMillis - ORIGIN_MILLIS, periodMillis);
    }
}
