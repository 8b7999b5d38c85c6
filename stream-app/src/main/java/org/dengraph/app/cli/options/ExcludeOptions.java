package org.dengraph.app.cli.options;

import java.util.ArrayList;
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

    public Exclusions exclusions() {
        return UsageException.validated(() -> new Exclusions(SettingSources.repeated(command, "--exclude", patterns)));
    }
}
