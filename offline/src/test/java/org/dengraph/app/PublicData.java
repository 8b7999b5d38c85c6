package org.dengraph.app;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public data sets and expected logs, which are not part of the repository. */
public final class PublicData {
    /** The repository's top folder. */
    public static final Path ROOT = Path.of(System.getProperty("dengraph.root", ".."));

    private PublicData() {}

    /** A file below {@code DENGRAPH_DATA}. Without it the test is skipped, or fails under CI. */
    public static Path file(String relative) {
        Path file = ROOT.resolve(System.getenv().getOrDefault("DENGRAPH_DATA", "../shared"))
                .resolve(relative)
                .normalize();
        if (Files.exists(file)) {
            return file;
        }
        String message = file + " is missing; set DENGRAPH_DATA to the folder with the public data";
        if (System.getenv("CI") != null) {
            throw new AssertionError(message);
        }
        System.err.println("Skipped: " + message);
        return abort(message);
    }
}
