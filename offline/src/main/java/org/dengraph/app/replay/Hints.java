package org.dengraph.app.replay;

import static org.dengraph.app.event.NumberText.amount;
import static org.dengraph.app.event.NumberText.grouped;
import static org.dengraph.app.event.NumberText.percent;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.record.SettingsText;
import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/**
 * Says why a run found nothing or one giant community, and what to try.
 *
 * <p>Following hints never leads back to a setting that was tried. The rule only moves from the paper's to shared
 * contacts to shared targets, and what the hints for a giant raise, those for an empty log leave alone.
 */
public final class Hints {
    /** A giant community holds this share of all members on average. */
    public static final double GIANT_SHARE = 0.8;

    private static final double FEW_ANSWERED = 0.1;
    private static final String CONTACTS = "--closeness shared-contacts";
    private static final String TARGETS = "--closeness shared-targets";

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
        if (census.hasTwoKinds() && !settings.separatesTargets()) {
            return start + "sources and targets look like things of different kinds, as accounts and devices are"
                    + attempt(List.of(targets(settings)));
        }
        boolean isPapers = settings.closeness() instanceof Closeness.Interactions;
        if (isPapers && needed > 1 && census.answered() < FEW_ANSWERED * census.pairs()) {
            return start + "almost no pair answers back (" + grouped(census.answered()) + " of "
                    + amount(census.pairs(), "pair") + among + " interact both ways), and epsilon " + settings.epsilon()
                    + " needs " + needed + " interactions each way"
                    + attempt(List.of("--undirected", contacts(settings)));
        }
        if (!settings.separatesTargets() && needed > 1 && census.mostEachWay() < needed) {
            return start + "epsilon " + settings.epsilon() + " needs " + needed + " interactions each way, and no pair"
                    + among + " has more than " + census.mostEachWay() + " in the whole log"
                    + attempt(List.of("--epsilon " + new Epsilon(Math.max(1, census.mostEachWay()))));
        }
        List<String> remedies = new ArrayList<>();
        if (settings.windowMillis() < log.lastMillis() - log.firstMillis()) {
            remedies.add("a longer --window");
        }
        if (settings.eta() > 2) {
            remedies.add("--eta " + (settings.eta() + 1) / 2);
        }
        String cause = "no actor has " + amount(settings.eta() - 1, "close actor") + " within one window";
        if (settings.closeness() instanceof Closeness.SharedTargets rule) {
            cause += ", and a target with more than " + amount(rule.hubSize(), "user") + " (--hub-size) links no one";
        } else if (isPapers) {
            remedies.add(contacts(settings));
        } else {
            cause += ", and this rule needs triangles";
            remedies.add(targets(settings));
        }
        return start + cause + attempt(remedies);
    }

    /** The likely cause of a community that holds this share of all members. */
    static String forGiant(double share, EventLog log, Settings settings) {
        String start = "one giant community holds " + percent(share) + " of all members on average: ";
        if (settings.closeness() instanceof Closeness.SharedTargets rule) {
            return start + "targets with many users chain the groups together"
                    + attempt(List.of(
                                    "--min-shared " + (rule.minShared() + 1L),
                                    "--hub-size " + Math.max(2, Math.min(64, rule.hubSize()) / 2))
                            .subList(0, rule.hubSize() > 2 ? 2 : 1));
        }
        if (settings.closeness() instanceof Closeness.SharedContacts rule) {
            return start + "the groups have too many contacts in common"
                    + attempt(rule.contacts() > 4 ? List.of("--contacts " + rule.contacts() / 2) : List.of());
        }
        PairCensus census = PairCensus.of(log, settings.undirected());
        long needed = settings.epsilon().interactionsEachWay();
        List<String> remedies = new ArrayList<>(List.of(census.hasTwoKinds() ? targets(settings) : contacts(settings)));
        if (census.mostEachWay() >= 2 * needed) {
            remedies.add("--epsilon " + new Epsilon(2 * needed));
        }
        return start + "under the paper's rule a single tie is enough to chain two groups together" + attempt(remedies);
    }

    private static String contacts(Settings settings) {
        return CONTACTS + without(settings, false);
    }

    private static String targets(Settings settings) {
        return TARGETS + without(settings, settings.undirected());
    }

    /** Another rule refuses this one's options, and has an epsilon of its own. */
    private static String without(Settings settings, boolean dropsUndirected) {
        List<String> dropped = new ArrayList<>();
        if (!settings.closeness().equals(Closeness.named(settings.closeness().name()))) {
            dropped.addAll(SettingsText.ruleOptions(settings.closeness()).keySet());
        }
        if (!settings.epsilon().equals(settings.closeness().defaultEpsilon())
                && settings.epsilon().interactionsEachWay() > 1) {
            dropped.add("--epsilon");
        }
        if (dropsUndirected) {
            dropped.add("--undirected");
        }
        return dropped.isEmpty() ? "" : " (without " + String.join(" and ", dropped) + ")";
    }

    private static String attempt(List<String> remedies) {
        return remedies.isEmpty() ? "" : ". Try " + String.join(" or ", remedies);
    }
}
