package org.dengraph.model.closeness;

import java.util.Comparator;
import org.dengraph.model.Names;

/**
 * A target with too many users, or an actor with too many ties, to make anyone close.
 *
 * @param size its users or ties
 */
public record Hub(String name, int size) {
    /** The largest first; among equals, the lower name. */
    public static final Comparator<Hub> LARGEST_FIRST =
            Comparator.comparingInt(Hub::size).reversed().thenComparing(Hub::name, Names.ORDER);
}
