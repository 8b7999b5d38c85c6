package org.dengraph.app.cli;

import org.dengraph.app.FailureException;
import picocli.CommandLine.Command;

@Command(name = "replay", description = "Print the change log of event files, without a broker.")
final class ReplayCommand extends BaseCommand {
    @Override
    void run() {
        throw new FailureException("replay is not implemented yet");
    }
}
