package org.dengraph.benchmarks;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.dengraph.app.graphfile.GraphFile;
import org.dengraph.app.output.Console;
import org.dengraph.model.graph.Graph;

/** The public data sets below {@code DENGRAPH_DATA}. One that is missing is skipped with a note. */
final class PublicFiles {
    static final Path ROOT = Path.of(System.getProperty("dengraph.root", "."));

    private PublicFiles() {}

    static Optional<Path> find(String relative) {
        Path file = ROOT.resolve(System.getenv().getOrDefault("DENGRAPH_DATA", "../shared"))
                .resolve("data")
                .resolve(relative)
                .normalize();
        if (!Files.exists(file)) {
            System.out.println(
                    "Skipped: " + file + " is missing; set DENGRAPH_DATA to the folder with the public data");
            return Optional.empty();
        }
        return Optional.of(file);
    }

    static Optional<Graph> graph(String name) {
        return find("graphs/" + name).map(file -> GraphFile.read(file, silentConsole()));
    }

    static Console silentConsole() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return new Console(InputStream.nullInputStream(), nowhere, nowhere, Map.of(), "");
    }
}
