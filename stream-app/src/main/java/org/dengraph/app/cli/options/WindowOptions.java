package org.dengraph.app.cli.options;

import org.dengraph.app.UsageException;
import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which interactions count, and when. */
public class WindowOptions {
    @Option(
            names = "--window",
            paramLabel = "DURATION",
            converter = Converters.Window.class,
            description = "How long an interaction counts: a whole number of steps, or all (default: 7d).")
    long windowMillis = Settings.defaults().windowMillis();

    @Option(
            names = "--step",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "The time between two states, such as 500ms, 10s, 5m, 1h, 7d or 2w (default: 1s).")
    long stepMillis = Settings.defaults().stepMillis();

    @Option(names = "--undirected", description = "Count every event in both directions.")
    boolean undirected;

    @Mixin
    ExcludeOptions exclude = new ExcludeOptions();

    /** Settings with the paper's rule. */
    public Settings settings(Epsilon epsilon, int eta) {
        return settings(Closeness.interactions(), epsilon, eta);
    }

    public Settings settings(Closeness closeness, Epsilon epsilon, int eta) {
        Exclusions exclusions = exclude.exclusions();
        return UsageException.validated(
                () -> new Settings(epsilon, eta, windowMillis, stepMillis, undirected, closeness, exclusions));
    }
}
