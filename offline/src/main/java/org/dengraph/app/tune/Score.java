package org.dengraph.app.tune;

import org.dengraph.app.replay.Hints;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What one setting finds, over all steps. A step weighs as much as it has active actors, those with an interaction in
 * the window, so a quiet stretch or a stray date counts for little.
 *
 * @param noise the share of the active actors that are in no community
 * @param communities their mean number
 * @param largest the share of the members that are in the largest community
 * @param change the share of the members, before or after a step, whose communities that step changes
 * @param agreement with the known groups, if there are any
 */
public record Score(
        Settings settings,
        double noise,
        double communities,
        double largest,
        double change,
        @Nullable Agreement agreement) {
    public Epsilon epsilon() {
        return settings.epsilon();
    }

    public int eta() {
        return settings.eta();
    }

    /**
     * Counts pairs of active actors that both have a known group. Noise shares a community with no one, and a shared
     * border counts in its oldest community.
     *
     * @param adjustedRand Hubert and Arabie's index: 1 for the same grouping, 0 for chance
     * @param precision the share of the pairs in one community that are also in one group
     * @param recall the share of the pairs in one group that are also in one community
     */
    public record Agreement(double adjustedRand, double precision, double recall) {}

    /**
     * From 0 to 1: the share of the actors that stay in a community over a step. It fades to nothing as the largest
     * community grows from half of the members to a giant.
     */
    double merit() {
        double separate = (Hints.GIANT_SHARE - largest) / (Hints.GIANT_SHARE - 0.5);
        return (1 - noise) * (1 - change) * Math.max(0, Math.min(1, separate));
    }
}
