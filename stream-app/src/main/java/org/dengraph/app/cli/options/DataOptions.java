package org.dengraph.app.cli.options;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flag for where a service keeps its files. */
public final class DataOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder for local state and the embedded broker's topics (default: dengraph-data).")
    public Path directory = Path.of("dengraph-data");
}
