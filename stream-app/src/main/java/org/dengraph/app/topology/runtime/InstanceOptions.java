package org.dengraph.app.topology.runtime;

import org.dengraph.app.schema.RegistrySettings;
import org.jspecify.annotations.Nullable;

/**
 * What may differ from one start of an instance to the next, and is not recorded.
 *
 * @param unorderedBacklog whether what the input holds at the start may be in any order
 * @param historyMillis how much event time the API remembers, or {@code Long.MAX_VALUE} for all
 */
public record InstanceOptions(
        boolean unorderedBacklog, @Nullable RegistrySettings registry, long historyMillis) {
    public static final InstanceOptions DEFAULTS = new InstanceOptions(false, null, Long.MAX_VALUE);
}
