package org.dengraph.app.cli;

import org.dengraph.app.FailureException;
import picocli.CommandLine.Command;

@Command(name = "analyze", description = "Run one batch algorithm on a graph or a window of events.")
final class AnalyzeCommand extends BaseCommand {
    @Override
    void run() {
        throw new FailureException("analyze is not implemented yet");
    }
}
