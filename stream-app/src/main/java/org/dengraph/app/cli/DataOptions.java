package org.dengraph.app.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flag for where a service keeps its files. */
final class DataOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder for local state and the embedded broker's topics (default: dengraph-data).")
    Path directory = Path.of("dengraph-data");
}
