package org.dengraph.app.tune;

import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;

/** What one setting has found, summed over steps and graphs. Doubles, since actors times steps can outgrow a long. */
final class Sums {
    double members;
    double largest;
    double communitiesTimesActive;
    double changed;

    /** The actors that are members before or after a step. */
    double couldChange;

    double pairsInCommunity;
    double pairsInCommunityAndGroup;

    /** The sums that are the same for all settings. */
    static final class Common {
        double active;
        double pairs;
        double pairsInGroup;
    }

    Score score(Settings settings, Common common, boolean labelled) {
        return new Score(
                settings,
                1 - share(members, common.active),
                share(communitiesTimesActive, common.active),
                share(largest, members),
                share(changed, couldChange),
                agreement(common, labelled));
    }

    private Score.@Nullable Agreement agreement(Common common, boolean labelled) {
        if (!labelled) {
            return null;
        }
        double byChance = pairsInCommunity * share(common.pairsInGroup, common.pairs);
        return new Score.Agreement(
                share(pairsInCommunityAndGroup - byChance, (pairsInCommunity + common.pairsInGroup) / 2 - byChance),
                share(pairsInCommunityAndGroup, pairsInCommunity),
                share(pairsInCommunityAndGroup, common.pairsInGroup));
    }

    private static double share(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
