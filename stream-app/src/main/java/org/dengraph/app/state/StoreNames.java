package org.dengraph.app.state;

import java.time.Duration;

/** The names of the stores and of the topics between the stages. They are part of the format. */
public final class StoreNames {
    /** How long a changelog remembers a deletion. A local copy that has rested longer may have missed one. */
    public static final Duration DELETE_RETENTION = Duration.ofDays(1);

    public static final String PENDING_STORE = "pending";
    public static final String WINDOW_STORE = "window";
    public static final String STEP_STORE = "steps";
    public static final String GRAPH_STORE = "graphs";
    public static final String BY_PAIR = "by-pair";
    public static final String BY_GRAPH = "by-graph";

    private StoreNames() {}

    /** Its records are those of {@link GraphLayout}. */
    public static String graphChangelog(String serviceName) {
        return changelog(serviceName, GRAPH_STORE);
    }

    public static String changelog(String serviceName, String store) {
        return serviceName + "-" + store + "-changelog";
    }

    public static String repartition(String serviceName, String name) {
        return serviceName + "-" + name + "-repartition";
    }
}
