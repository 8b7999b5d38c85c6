package org.dengraph.model.closeness;

import java.util.List;
import org.dengraph.model.Closeness;

/**
 * Derives the close relations of one graph from its <em>links</em>, which are its ties or, under shared targets, its
 * uses. Give a step's changed links to {@link #set} in any order, then call {@link #endStep}. The relations depend on
 * the links alone, never on the way there, and the work follows what changed.
 *
 * <p>Ask about the state only between steps. Not safe for several threads.
 */
public sealed interface ClosenessRule permits InteractionsRule, HubLimitedRule, SharedContactsRule, SharedTargetsRule {
    /**
     * A rule without links. The listener hears each step's net changes during {@link #endStep}, except that the paper's
     * rule without a hub size keeps no state and passes each link on at once.
     */
    static ClosenessRule of(Closeness closeness, RuleListener listener) {
        if (closeness instanceof Closeness.SharedContacts contacts) {
            return new SharedContactsRule(contacts, listener);
        }
        if (closeness instanceof Closeness.SharedTargets targets) {
            return new SharedTargetsRule(targets, listener);
        }
        int hubSize = ((Closeness.Interactions) closeness).hubSize();
        return hubSize == Closeness.NO_HUBS ? new InteractionsRule(listener) : new HubLimitedRule(hubSize, listener);
    }

    /**
     * Sets a link from the coming step on. Saying it again changes nothing.
     *
     * @param actor either actor of a tie, or the user of a target
     * @param other the tie's other actor, or the target
     * @param grade 0 if there is no link; else 1, or under shared contacts the tie's level plus 1
     */
    void set(String actor, String other, int grade);

    /** Ends a step, and tells the listener what its links have changed. */
    void endStep();

    /** The number of links that the rule holds on the heap. */
    long links();

    /** The contacts that two actors have in common, or the targets other than hubs that both use, by name. */
    default List<String> shared(String actor, String other) {
        return List.of();
    }

    /** The hubs that are left out, largest first. It looks at every actor or target. */
    default List<Hub> hubs() {
        return List.of();
    }
}
