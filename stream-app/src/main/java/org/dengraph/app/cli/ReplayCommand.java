package org.dengraph.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dengraph.app.cli.options.InputOptions;
import org.dengraph.app.cli.options.ModelOptions;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.cli.options.ReportOptions;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.output.ChangePrinter;
import org.dengraph.app.output.ClosedOutputException;
import org.dengraph.app.output.ProgressMeter;
import org.dengraph.app.record.LinkReasons;
import org.dengraph.app.replay.Replay;
import org.dengraph.app.report.Gexf;
import org.dengraph.app.report.MemberTable;
import org.dengraph.app.report.OutputFile;
import org.dengraph.app.report.Report;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.ClosenessRule;
import org.jspecify.annotations.Nullable;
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

    @Mixin
    ReportOptions reports = new ReportOptions();

    private boolean outputIsClosed;

    @Override
    void run() throws IOException {
        Settings settings = model.settings();
        OutputFile reportFile = reports.reportFile(files);
        OutputFile exportFile = reports.exportFile(files);
        try (EventLog log = input.read(files, console());
                Report report = reportFile == null ? null : new Report(settings)) {
            Replay replay = replay(log, settings, report);
            Map<String, ClosenessRule> rules = replay.finalRules();
            if (reportFile != null && report != null) {
                reportFile.write(out -> report.write(out, settings.stepEnd(log.lastMillis())));
                report.omissions().forEach(console()::warn);
            }
            if (exportFile != null
                    && String.valueOf(reports.export).toLowerCase(Locale.ROOT).endsWith(".csv")) {
                exportFile.write(out -> MemberTable.write(out, replay));
            } else if (exportFile != null) {
                exportFile.write(out -> Gexf.write(
                        out,
                        replay.finalState(),
                        (graph, actor, other) -> LinkReasons.of(
                                settings, requireNonNull(rules.get(graph)).shared(actor, other))));
                if (replay.finalState().values().stream().allMatch(graph -> graph.count() == 0)) {
                    console()
                            .warn("no community is left after the last step, so " + reports.export
                                    + " has no nodes; try a longer --window, or all");
                }
            }
            replay.summarize(console());
        }
    }

    private Replay replay(EventLog log, Settings settings, @Nullable Report report) {
        ChangePrinter printer = new ChangePrinter(output.format(console()), console());
        Replay.Listener printing = (graph, change) -> print(() -> printer.print(graph, change));
        Replay replay = new Replay(log, settings, report == null ? List.of(printing) : List.of(printing, report));
        try (ProgressMeter progress = new ProgressMeter("replaying", log.size(), console())) {
            // On a terminal the results show the progress, and a bar would be drawn over them.
            replay.run(console().outIsTerminal() ? events -> {} : progress::reach);
        } finally {
            print(printer::close);
        }
        return replay;
    }

    /** A reader that leaves early, as head does, ends the replay only if no file waits for the rest of it. */
    private void print(Runnable printing) {
        try {
            if (!outputIsClosed) {
                printing.run();
            }
        } catch (ClosedOutputException e) {
            outputIsClosed = true;
            if (reports.report == null && reports.export == null) {
                throw e;
            }
        }
    }
}
