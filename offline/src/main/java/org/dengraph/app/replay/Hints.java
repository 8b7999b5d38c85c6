package org.dengraph.app.replay;

import static org.dengraph.app.event.NumberText.amount;
import static org.dengraph.app.event.NumberText.grouped;
import static org.dengraph.app.event.NumberText.percent;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.input.EventLog;
import org.dengraph.model.Durations;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/** Says why a run found nothing or one giant community, and what to try. */
public final class Hints {
    /** A giant community holds this share of all members on average. */
    public static final double GIANT_SHARE = 0.8;

    private static final double FEW_ANSWERED = 0.1;

    private Hints() {}

    /** The likely cause of an empty change log. */
    public static String forNothing(EventLog log, Settings settings) {
        PairCensus census = PairCensus.of(log, settings.undirected());
        long needed = settings.epsilon().interactionsEachWay();
        String start = "no community was found: ";
        String among = census.sampled() ? " in a sample" : "";
        if (census.pairs() == 0) {
            return start + "the events are between actors and themselves; check the source and target columns";
        }
        if (needed > 1 && census.answered() < FEW_ANSWERED * census.pairs()) {
            return start + "almost no pair answers back (" + grouped(census.answered()) + " of "
                    + amount(census.pairs(), "pair") + among + " interact both ways), and epsilon " + settings.epsilon()
                    + " needs " + needed + " interactions each way. Try --undirected or --epsilon 1";
        }
        if (needed > 1 && census.mostEachWay() < needed) {
            return start + "epsilon " + settings.epsilon() + " needs " + needed + " interactions each way, and no pair"
                    + among + " has more than " + census.mostEachWay() + " in the whole log. Try --epsilon "
                    + new Epsilon(census.mostEachWay());
        }
        List<String> remedies = new ArrayList<>();
        if (settings.windowMillis() < log.lastMillis() - log.firstMillis()) {
            remedies.add("a longer --window");
        }
        if (needed > 1) {
            remedies.add("--epsilon " + new Epsilon((needed + 1) / 2));
        }
        if (settings.eta() > 2) {
            remedies.add("--eta " + (settings.eta() + 1) / 2);
        }
        return start + "no actor has " + amount(settings.eta() - 1, "close actor") + " within one window. Try "
                + String.join(" or ", remedies);
    }

    /** The likely cause of a community that holds this share of all members. */
    static String forGiant(double share, Settings settings) {
        long needed = settings.epsilon().interactionsEachWay();
        String cause = needed == 1
                ? "at epsilon 1 a single interaction makes a pair close"
                : settings.windowMillis() == Settings.ALL
                        ? "with --window all no relation ever ends"
                        : "so many pairs reach " + needed + " interactions each way within "
                                + Durations.format(settings.windowMillis());
        return "one giant community holds " + percent(share) + " of all members on average: " + cause
                + (needed == 1 || settings.windowMillis() == Settings.ALL ? ", so" : " that")
                + " the groups are chained together. Try --epsilon " + new Epsilon(2 * needed) + ", --eta "
                + (settings.eta() + 2L) + " or a shorter --window";
    }
}
