package org.dengraph.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dengraph.app.cli.options.Converters;
import org.dengraph.app.cli.options.InputOptions;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.cli.options.WindowOptions;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.Labels;
import org.dengraph.app.replay.Hints;
import org.dengraph.app.tune.Candidates;
import org.dengraph.app.tune.Grid;
import org.dengraph.app.tune.Recommendation;
import org.dengraph.app.tune.Score;
import org.dengraph.app.tune.ScoreTable;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description = "Compare the rules and their settings on event files, and recommend one.",
        footer = {
            "  dengraph tune mail.csv --window 28d --step 7d",
            "  dengraph tune mail.csv --window 28d --step 7d --etas 3,5 --labels departments.csv"
        })
final class TuneCommand extends BaseCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = InputOptions.FILES)
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--epsilons",
            split = ",",
            paramLabel = "FRACTION",
            converter = Converters.ToEpsilon.class,
            description = "The epsilons to try, under the paper's rule alone (default: 1,1/2,1/3,1/5,1/10 and so on).")
    List<Epsilon> epsilons = new ArrayList<>();

    @Option(
            names = "--etas",
            split = ",",
            paramLabel = "N",
            description = "The etas to try, under the paper's rule alone (default: 2,3,4,5,7,10).")
    List<Integer> etas = new ArrayList<>();

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "Score each setting against known groups: a table of actor and group.")
    @Nullable
    Path labels;

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    void run() {
        Settings base = window.settings(new Epsilon(1), 2);
        List<Settings> asked = Candidates.grid(
                base,
                base.closeness(),
                base.undirected(),
                epsilons.isEmpty() ? Grid.EPSILONS : epsilons,
                etas.isEmpty() ? Grid.ETAS : etas);
        Map<String, String> groupOfActor = labels == null ? Map.of() : Labels.read(labels, input.options(), console());
        try (EventLog log = input.read(files, console())) {
            List<Score> all = new Grid(epsilons.isEmpty() && etas.isEmpty() ? Candidates.of(log, base) : asked)
                    .run(log, groupOfActor, console());
            List<Score> scores = epsilons.isEmpty() ? Grid.withoutBarrenEpsilons(all) : all;
            Recommendation recommendation = Recommendation.among(scores).orElse(null);
            ScoreTable.print(scores, recommendation, output.format(console()), console());
            if (recommendation == null) {
                console().warn(Hints.forNothing(log, asked.get(0)));
            }
        }
    }
}
