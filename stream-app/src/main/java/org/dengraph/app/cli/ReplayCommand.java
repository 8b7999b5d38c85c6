package org.dengraph.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.Progress;
import org.dengraph.app.output.ChangePrinter;
import org.dengraph.app.replay.Replay;
import org.dengraph.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Print the change log of event files, without a broker.",
        footer = {
            "  dengraph replay mail.csv --window 28d --step 1d --epsilon 1/3 --eta 3",
            "  dengraph replay contacts.tsv --columns time,source,target --undirected --window 1h"
        })
final class ReplayCommand extends BaseCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = InputOptions.FILES)
    List<Path> files = new ArrayList<>();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    void run() {
        Settings settings = model.settings();
        try (EventLog log = input.read(files, console())) {
            Replay replay;
            try (ChangePrinter printer = new ChangePrinter(output.format(console()), console());
                    Progress progress = new Progress("replaying", log.size(), console())) {
                replay = new Replay(log, settings, printer::print);
                // On a terminal the results show the progress, and a bar would be drawn over them.
                replay.run(console().outIsTerminal() ? events -> {} : progress::reach);
            }
            replay.summarize(console());
        }
    }
}
