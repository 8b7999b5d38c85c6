package org.dengraph.app.schema;

import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Reason;

/** Bounds what one binary record may unfold into. A few bytes can claim a billion values that take no space. */
final class ValueBudget {
    /** About as many as the largest JSON record can hold. */
    private static final int MAX_VALUES = 500_000;

    private int values;

    /** Counts one value. A record's own fields are at depth 1. */
    void spend(int depth) {
        if (depth > EventRules.MAX_NESTING) {
            throw new BadEventException(Reason.LIMIT, "the record is nested deeper than the limit of 64");
        }
        if (++values > MAX_VALUES) {
            throw new BadEventException(Reason.LIMIT, "the record holds more values than the limit of 500,000");
        }
    }
}
