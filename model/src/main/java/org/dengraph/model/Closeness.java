package org.dengraph.model;

/**
 * The rule that says who is close, with its options. Cores, communities, ids and changes are the same under every rule.
 * A pair is <em>tied</em> if {@link Epsilon#isClose} holds for its counts.
 */
public sealed interface Closeness {
    /** The hub size at which nothing is a hub. */
    int NO_HUBS = Integer.MAX_VALUE;

    /** The paper's rule, without hubs. */
    static Interactions interactions() {
        return new Interactions(NO_HUBS);
    }

    /** Shared contacts, with lists of 32 and a similarity of 5/6. */
    static SharedContacts sharedContacts() {
        return new SharedContacts(32, new Similarity(5, 6));
    }

    /** Shared targets, where one is enough and a target with more than 32 users is a hub. */
    static SharedTargets sharedTargets() {
        return new SharedTargets(32, 1);
    }

    /** The rule of a {@link #name}, with its default options. */
    static Closeness named(String name) {
        for (Closeness rule : new Closeness[] {interactions(), sharedContacts(), sharedTargets()}) {
            if (rule.name().equalsIgnoreCase(name.strip())) {
                return rule;
            }
        }
        throw new IllegalArgumentException(
                "closeness must be interactions, shared-contacts or shared-targets; got " + name);
    }

    /** The name as users write it, such as {@code shared-contacts}. */
    String name();

    /** The epsilon that goes with this rule unless another is chosen. */
    Epsilon defaultEpsilon();

    /**
     * Tied actors are close.
     *
     * @param hubSize an actor with more ties is a hub, and is close to no one; or {@link #NO_HUBS}
     */
    record Interactions(int hubSize) implements Closeness {
        public Interactions {
            requirePositive("hub-size", hubSize);
        }

        @Override
        public String name() {
            return "interactions";
        }

        @Override
        public Epsilon defaultEpsilon() {
            return new Epsilon(3);
        }
    }

    /**
     * Two actors are contacts if each has the other among its strongest ties, and close if their contacts are alike.
     *
     * @param contacts how many ties each actor lists
     * @param similarity how similar two contacts must be, as a share of each one's similarity to its best contact
     */
    record SharedContacts(int contacts, Similarity similarity) implements Closeness {
        /** Keeps the cube of a number of contacts within a long. */
        public static final int MAX_CONTACTS = 1_000_000;

        public SharedContacts {
            if (contacts < 1 || contacts > MAX_CONTACTS) {
                throw new IllegalArgumentException("contacts must be from 1 to " + MAX_CONTACTS + "; got " + contacts);
            }
        }

        @Override
        public String name() {
            return "shared-contacts";
        }

        @Override
        public Epsilon defaultEpsilon() {
            return new Epsilon(1);
        }
    }

    /**
     * Sources are close if they use the same targets. Targets are things of another kind, such as devices or cards.
     *
     * @param hubSize a target with more users is a hub, and is left out; or {@link #NO_HUBS}
     * @param minShared how many targets two actors must share
     */
    record SharedTargets(int hubSize, int minShared) implements Closeness {
        public SharedTargets {
            requirePositive("hub-size", hubSize);
            requirePositive("min-shared", minShared);
        }

        @Override
        public String name() {
            return "shared-targets";
        }

        @Override
        public Epsilon defaultEpsilon() {
            return new Epsilon(1);
        }
    }

    private static void requirePositive(String option, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(option + " must be at least 1; got " + value);
        }
    }
}
