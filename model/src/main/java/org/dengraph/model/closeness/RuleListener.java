package org.dengraph.model.closeness;

/**
 * Told what a step changes under a {@link ClosenessRule}: the close relations, and the facts that explain them. The two
 * actors of a pair come in either order.
 */
@FunctionalInterface
public interface RuleListener {
    /** Two actors have become close, or are no longer. */
    void closeChanged(String actor, String other, boolean close);

    /**
     * A tie has begun, ended or changed. Called under shared contacts, and under the paper's rule if it has a hub size.
     *
     * @param grade as for {@link ClosenessRule#set}; 0 if the tie has ended
     * @param contacts whether the two list each other; false under the paper's rule
     */
    default void tieChanged(String actor, String other, int grade, boolean contacts) {}

    /** Under shared targets, an actor has begun or ceased to use a target, be it a hub or not. */
    default void useChanged(String actor, String target, boolean uses) {}

    /** A hub has come or changed its number of users or ties. A size of 0 says that it is a hub no longer. */
    default void hubChanged(String name, int size) {}
}
