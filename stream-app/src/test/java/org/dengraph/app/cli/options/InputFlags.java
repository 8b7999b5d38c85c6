package org.dengraph.app.cli.options;

import org.dengraph.app.input.row.ReadOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lets tests of the reader give its options as users do. */
@Command
public final class InputFlags {
    @Mixin
    InputOptions input = new InputOptions();

    public static ReadOptions parse(String... flags) {
        return flags.length == 0
                ? ReadOptions.defaults()
                : CommandLine.populateCommand(new InputFlags(), flags).input.options();
    }
}
