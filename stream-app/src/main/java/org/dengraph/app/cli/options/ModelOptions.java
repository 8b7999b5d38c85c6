package org.dengraph.app.cli.options;

import org.dengraph.model.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that the change log depends on. */
public final class ModelOptions extends WindowOptions {
    @Mixin
    ClosenessOptions closeness = new ClosenessOptions();

    @Option(
            names = "--eta",
            paramLabel = "N",
            description = "An actor is a core when it has N - 1 close actors (default: 3).")
    int eta = Settings.defaults().eta();

    public Settings settings() {
        return settings(closeness.closeness(), closeness.epsilon(), eta);
    }
}
