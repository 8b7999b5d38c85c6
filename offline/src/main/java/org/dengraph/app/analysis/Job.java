package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.model.Settings;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * An algorithm with its options. Once parsed, a job never changes and can run on many graphs at once. A mistake in the
 * options, or a graph that the algorithm refuses, is a {@link UsageException}.
 */
public abstract sealed class Job permits DendrogramJob, TradeoffJob, DksJob {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    @Option(
            names = "--close-only",
            order = -30,
            description = "Keep only the pairs that are close under --closeness and --epsilon.")
    boolean closeOnly;

    @Option(names = "--seed", order = -29, paramLabel = "N", description = "Seed of all random choices (default: 1).")
    long seed = 1;

    /** Reads words as {@code analyze} takes them, such as {@code dks --k 10,20}. Quotes hold a value together. */
    public static Job parse(String text) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3));
        }
        String algorithm = words.isEmpty() ? "" : words.remove(0);
        Job job = switch (algorithm) {
            case "hierarchy" -> new HierarchyJob();
            case "transition" -> new TransitionJob();
            case "tradeoff" -> new TradeoffJob();
            case "dks" -> new DksJob();
            default ->
                throw new UsageException(
                        "a job starts with hierarchy, transition, tradeoff or dks; got " + Excerpt.of(algorithm));
        };
        try {
            new CommandLine(job)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new UsageException(e.getMessage() + " (see 'dengraph analyze " + algorithm + " --help')", e);
        }
        job.validate();
        return job;
    }

    /** The name of the algorithm. */
    public abstract String algorithm();

    /** Checks the options' ranges. */
    public abstract void validate();

    /** The usual fields of this job's findings, in their order. A finding that calls for caution has a further one. */
    public abstract List<String> fields();

    /** About the most heap that a run takes beside the graph. */
    public abstract long estimateBytes(Graph graph);

    /** Runs on a graph that {@link #select} gave. To cancel, throw from {@code progress}. */
    public final Analysis run(Graph graph, Progress progress) {
        return graph.vertexCount() == 0 ? Analysis.ofEmptyGraph() : analyze(graph, progress);
    }

    abstract Analysis analyze(Graph graph, Progress progress);

    public final boolean closeOnly() {
        return closeOnly;
    }

    /** Whether the edges' weights matter to the algorithm. */
    public boolean usesWeights() {
        return false;
    }

    /** The part of a graph that this job asks for: all of it, or its close relations. */
    public final Graph select(Graph graph, Settings settings) {
        return closeOnly ? CloseGraph.of(graph, settings) : graph;
    }

    static void require(boolean holds, String flag, String expected, Object value) {
        if (!holds) {
            throw new UsageException(flag + " must be " + expected + "; got " + value);
        }
    }
}
