package org.dengraph.app.cli;

import org.dengraph.app.FailureException;
import picocli.CommandLine.Command;

@Command(name = "tune", description = "Compare settings of epsilon and eta on event files.")
final class TuneCommand extends BaseCommand {
    @Override
    void run() {
        throw new FailureException("tune is not implemented yet");
    }
}
