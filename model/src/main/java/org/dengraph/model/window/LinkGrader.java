package org.dengraph.model.window;

import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/**
 * Turns a pair's counts into the links that a closeness rule works on, and tells when one changes. It keeps no state.
 *
 * <p>A link is a tie, or under shared targets a use, of which a pair can have one in each direction. Its <em>grade</em>
 * is 0 if it does not hold. Otherwise it is 1, or under shared contacts the tie's level plus 1.
 */
public final class LinkGrader implements PairCounts.CountListener {
    /** Told when a link's grade changes. */
    @FunctionalInterface
    public interface Listener {
        /** For a tie, {@code actor} is the lower number. For a use, it is the user and {@code other} the target. */
        void gradeChanged(int actor, int other, int before, int after);
    }

    private final Epsilon epsilon;
    private final Closeness closeness;
    private final Listener listener;

    /** Uses the epsilon and the rule of the settings. Under {@code undirected} the counts must be undirected too. */
    public LinkGrader(Settings settings, Listener listener) {
        epsilon = settings.epsilon();
        closeness = settings.closeness();
        this.listener = listener;
    }

    /** Passes over a name's interactions with itself unless the rule is shared targets. */
    @Override
    public void countsChanged(int low, int high, long forwardBefore, long backwardBefore, long forward, long backward) {
        if (closeness instanceof Closeness.SharedTargets) {
            compare(low, high, useGrade(forwardBefore), useGrade(forward));
            if (low != high) {
                compare(high, low, useGrade(backwardBefore), useGrade(backward));
            }
        } else if (low != high) {
            compare(low, high, tieGrade(forwardBefore, backwardBefore), tieGrade(forward, backward));
        }
    }

    /** Takes a pair whose counts were 0 until now. */
    public void pairCounted(int low, int high, long forward, long backward) {
        countsChanged(low, high, 0, 0, forward, backward);
    }

    private int useGrade(long count) {
        return epsilon.isReachedBy(count) ? 1 : 0;
    }

    private int tieGrade(long forward, long backward) {
        if (!epsilon.isClose(forward, backward)) {
            return 0;
        }
        // Read without a sign, the sum of two counts cannot overflow.
        return closeness instanceof Closeness.SharedContacts
                ? Long.SIZE - Long.numberOfLeadingZeros(forward + backward)
                : 1;
    }

    private void compare(int actor, int other, int before, int after) {
        if (before != after) {
            listener.gradeChanged(actor, other, before, after);
        }
    }
}
