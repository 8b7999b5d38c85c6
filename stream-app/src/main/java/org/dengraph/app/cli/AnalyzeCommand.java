package org.dengraph.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dengraph.app.UsageException;
import org.dengraph.app.analysis.Analysis;
import org.dengraph.app.analysis.DksJob;
import org.dengraph.app.analysis.Finding;
import org.dengraph.app.analysis.HierarchyJob;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.analysis.ProgressDisplay;
import org.dengraph.app.analysis.TradeoffJob;
import org.dengraph.app.analysis.TransitionJob;
import org.dengraph.app.cli.options.GraphSource;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.graphfile.DendrogramFile;
import org.dengraph.app.output.Format;
import org.dengraph.app.output.Printer;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One subcommand for each algorithm, which takes the options of its {@link Job}. */
@Command(
        name = "analyze",
        description = "Run one batch algorithm on a graph or a window of events.",
        synopsisSubcommandLabel = "ALGORITHM FILE...",
        commandListHeading = "%nAlgorithms:%n",
        footerHeading = "%nExample:%n",
        footer = "  dengraph analyze dks --k 10,20 mail.csv --from 2001-01-01 --to 2001-04-01",
        subcommands = {
            AnalyzeCommand.Hierarchy.class,
            AnalyzeCommand.Transition.class,
            AnalyzeCommand.Tradeoff.class,
            AnalyzeCommand.Dks.class
        })
final class AnalyzeCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private abstract static class Algorithm extends BaseCommand {
        @Mixin
        GraphSource source = new GraphSource();

        @Mixin
        OutputOptions output = new OutputOptions();

        abstract Job job();

        void export(Analysis analysis, Graph graph) throws IOException {}

        @Override
        void run() throws IOException {
            Job job = job();
            job.validate();
            Graph graph = source.read(job, console());
            console()
                    .note(NumberText.grouped(graph.vertexCount())
                            + (graph.vertexCount() == 1 ? " vertex, " : " vertices, ")
                            + NumberText.amount(graph.edgeCount(), job.closeOnly() ? "close pair" : "edge")
                            + (graph.isDirected() ? ", directed" : "")
                            + (graph.isWeighted() && job.usesWeights() ? ", weighted" : ""));
            Analysis analysis;
            try (ProgressDisplay progress = new ProgressDisplay(console())) {
                analysis = job.run(graph, progress);
            }
            export(analysis, graph);
            print(analysis.findings(), job.fields());
            analysis.notes().forEach(console()::note);
        }

        private void print(List<Finding> findings, List<String> fields) {
            Format format = output.format(console());
            Set<String> columns = new LinkedHashSet<>(fields);
            findings.forEach(finding -> columns.addAll(finding.fields().keySet()));
            if (format == Format.TEXT) {
                columns.removeAll(List.of("algorithm", "usefulBeta", "converged", "members"));
                columns.add("members");
            }
            try (Printer printer = Printer.open(format, console(), columns.toArray(String[]::new))) {
                findings.forEach(finding ->
                        printer.row(columns.stream().map(finding.fields()::get).toArray()));
            }
        }
    }

    private abstract static class DendrogramAlgorithm extends Algorithm {
        @Option(
                names = "--dendrogram",
                order = -40,
                paramLabel = "FILE",
                description = "Also write the whole tree: as Newick to a .nwk, as CSV to a .csv, else as JSON Lines.")
        @Nullable
        Path dendrogramFile;

        @Override
        void run() throws IOException {
            if (dendrogramFile != null) {
                Path folder = dendrogramFile.toAbsolutePath().getParent();
                if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(dendrogramFile)) {
                    throw new UsageException(
                            "--dendrogram must be a file in a folder that exists; got " + dendrogramFile);
                }
                for (Path input : source.files) {
                    if (Files.exists(input)
                            && Files.exists(dendrogramFile)
                            && Files.isSameFile(input, dendrogramFile)) {
                        throw new UsageException("--dendrogram would overwrite the input " + input);
                    }
                }
            }
            super.run();
        }

        @Override
        void export(Analysis analysis, Graph graph) throws IOException {
            Dendrogram dendrogram = analysis.dendrogram();
            if (dendrogramFile != null && dendrogram != null) {
                DendrogramFile.write(dendrogram, graph, dendrogramFile);
            }
        }
    }

    @Command(
            name = "hierarchy",
            description = "All groups of at least some density, from shared neighbours.",
            footer = "  dengraph analyze hierarchy polblogs.gml --min-density 0.4 --min-size 5")
    static final class Hierarchy extends DendrogramAlgorithm {
        @Mixin
        HierarchyJob job = new HierarchyJob();

        @Override
        Job job() {
            return job;
        }
    }

    @Command(
            name = "transition",
            description = "The same for small, sparse graphs, with similarity passed along paths.",
            footer = "  dengraph analyze transition polbooks.gml --min-density 0.1")
    static final class Transition extends DendrogramAlgorithm {
        @Mixin
        TransitionJob job = new TransitionJob();

        @Override
        Job job() {
            return job;
        }
    }

    @Command(
            name = "tradeoff",
            description = "The tightest group by weight, as large or as dense as beta says.",
            footer = "  dengraph analyze tradeoff facebook_combined.txt.gz --beta -50,-5,0,0.5")
    static final class Tradeoff extends Algorithm {
        @Mixin
        TradeoffJob job = new TradeoffJob();

        @Override
        Job job() {
            return job;
        }
    }

    @Command(
            name = "dks",
            description = "The k vertices with the most edges, and a bound on the best possible.",
            footer = "  dengraph analyze dks email-Enron.txt.gz --k 20,50,100")
    static final class Dks extends Algorithm {
        @Mixin
        DksJob job = new DksJob();

        @Override
        Job job() {
            return job;
        }
    }
}
