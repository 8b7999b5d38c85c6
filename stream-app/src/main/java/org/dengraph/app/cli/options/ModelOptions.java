package org.dengraph.app.cli.options;

import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import picocli.CommandLine.Option;

/** The flags that the change log depends on. */
public final class ModelOptions extends WindowOptions {
    @Option(
            names = "--epsilon",
            paramLabel = "FRACTION",
            converter = Converters.ToEpsilon.class,
            description = "Two actors are close after 1/epsilon interactions each way; at 1, after any (default: 1/3).")
    Epsilon epsilon = Settings.defaults().epsilon();

    @Option(
            names = "--eta",
            paramLabel = "N",
            description = "An actor is a core when it has N - 1 close actors (default: 3).")
    int eta = Settings.defaults().eta();

    public Settings settings() {
        return settings(epsilon, eta);
    }
}
