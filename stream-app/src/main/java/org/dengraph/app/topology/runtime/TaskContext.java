package org.dengraph.app.topology.runtime;

import java.util.function.LongSupplier;

/** What every stage is given besides its stores. */
public record TaskContext(
        int partition,
        ServiceSettings settings,
        PieceLimits limits,
        InputLog input,
        ServiceStats stats,
        Outlet outlet,
        LongSupplier wallClock) {}
