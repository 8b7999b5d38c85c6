package org.dengraph.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = "  source <(dengraph completion)")
final class CompletionCommand extends BaseCommand {
    @Override
    void run() {
        AutoComplete.bash("dengraph", Main.commandLine("")).lines().forEach(console()::println);
    }
}
