package org.dengraph.app.topology;

import java.util.function.LongSupplier;

/** What every stage is given besides its stores. */
record Task(
        int partition,
        ServiceSettings settings,
        Limits limits,
        InputLog input,
        ServiceStats stats,
        Outlet outlet,
        LongSupplier wallClock) {}
