package org.dengraph.model.community;

/** What a step did to a community, in the order in which a step publishes its changes. */
public enum ChangeType {
    /** An old community shares no core with any new one. */
    REMOVE,
    /** A new community shares no core with any old one. */
    CREATE,
    /** A new community took cores from old ones and continues none of them. */
    SPLIT,
    /** Old communities ended in this one. */
    MERGE,
    /** Members came over from communities that go on. */
    MOVE,
    /** Other members joined. */
    ABSORB,
    /** Members left. */
    REDUCE
}
