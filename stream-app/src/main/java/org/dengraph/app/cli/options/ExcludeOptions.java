package org.dengraph.app.cli.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.model.Exclusions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag that drops the interactions of some names. */
public final class ExcludeOptions {
    @Option(
            names = "--exclude",
            paramLabel = "PATTERN",
            description = "Drop the interactions whose source or target matches, such as 'noreply@*'. Repeatable.")
    List<String> patterns = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** A variable or a line of the configuration file cannot be repeated, so there a semicolon separates patterns. */
    public Exclusions exclusions() {
        boolean fromFlags = command == null
                || !command.findOption("--exclude").originalStringValues().isEmpty();
        return UsageException.validated(() -> new Exclusions(
                fromFlags
                        ? patterns
                        : patterns.stream()
                                .flatMap(list -> Arrays.stream(list.split(";")))
                                .filter(pattern -> !pattern.isBlank())
                                .toList()));
    }
}
