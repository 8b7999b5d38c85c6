package org.dengraph.model.community;

import java.util.List;

/**
 * One record of a graph's change log. To rebuild the state, add {@code joined} to the community and take {@code left}
 * out; a MERGE ends the ids in {@code from}, and a REMOVE ends the community.
 *
 * @param seq counts from 1 without gaps
 * @param timeMillis the step's end
 * @param type what happened
 * @param community the id of the community that it happened to
 * @param from the communities that a SPLIT, MERGE or MOVE drew on, ascending
 * @param joined the members gained, in code point order
 * @param left the members lost, in code point order
 * @param size the community's size after the whole step
 * @param last whether this is the step's last record
 */
public record Change(
        long seq,
        long timeMillis,
        ChangeType type,
        long community,
        List<Long> from,
        List<String> joined,
        List<String> left,
        int size,
        boolean last) {
    /** The most entries in one list. Further records of the same type and community carry the rest. */
    public static final int MAX_LIST_ENTRIES = 1000;
}
