package org.dengraph.app.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.app.analysis.CloseGraph;
import org.dengraph.app.analysis.Job;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.Times;
import org.dengraph.app.graphfile.GraphFile;
import org.dengraph.app.graphfile.GraphOptions;
import org.dengraph.app.graphfile.InputFormat;
import org.dengraph.app.input.EventLog;
import org.dengraph.app.input.format.FileOpener;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.output.Console;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.Closeness;
import org.dengraph.model.Settings;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which graph to analyse: a graph file, or a window of an event log. */
public final class GraphSource {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "An edge list, GML, GraphML, GEXF, node-link JSON, Pajek or Matrix Market file, or event logs; - is standard input.")
    public List<Path> files = new ArrayList<>();

    @Mixin
    ClosenessOptions closeness = new ClosenessOptions();

    @Mixin
    ExcludeOptions exclude = new ExcludeOptions();

    @Option(
            names = "--from",
            order = -20,
            paramLabel = "TIME",
            description = "Use the events from this time on, such as 2001-05-07.")
    @Nullable
    String from;

    @Option(names = "--to", order = -19, paramLabel = "TIME", description = "Use the events before this time.")
    @Nullable
    String to;

    @Option(
            names = "--graph",
            order = -18,
            paramLabel = "NAME",
            description = "The graph to use, of a log that has several.")
    @Nullable
    String graphName;

    @Option(
            names = "--input-format",
            order = -17,
            paramLabel = "FORMAT",
            description = "edges, gml, graphml, gexf, json, pajek, mtx or events (default: from the content).")
    @Nullable
    InputFormat format;

    @Option(
            names = "--directed",
            order = -16,
            description = "Links lead from source to target, though the file does not say so.")
    boolean directed;

    @Option(names = "--undirected", order = -15, description = "Count every link or event in both directions.")
    boolean undirected;

    @Option(
            names = "--two-mode",
            order = -14,
            description = "An edge list's sources and targets are two kinds of things, such as users and items.")
    boolean twoMode;

    @Mixin
    InputOptions input = new InputOptions();

    /** The graph that a job asks for. */
    public Graph read(Job job, Console console) {
        if (directed && undirected) {
            throw new UsageException("--directed and --undirected exclude each other");
        }
        long fromMillis = from == null ? Long.MIN_VALUE : millis("--from", from);
        long toMillis = to == null ? Long.MAX_VALUE : millis("--to", to);
        if (fromMillis >= toMillis) {
            throw new UsageException("--from must be before --to; got " + from + " and " + to);
        }
        Settings settings = settings();
        if (!job.closeOnly()
                && !settings.separatesTargets()
                && !settings.closeness().equals(Closeness.interactions())) {
            console.warn("--closeness and its options take effect only with --close-only");
        }
        List<Field> edgeColumns = edgeColumns();
        Path first = files.get(0);
        if (files.size() > 1 || Files.isDirectory(first)) {
            if (!edgeColumns.isEmpty() || (format != null && format != InputFormat.EVENTS)) {
                throw new UsageException("a graph is read from one file; only event logs can be several");
            }
            return job.select(window(input.read(files, console), fromMillis, toMillis, console), settings);
        }
        boolean columnsHaveTime = input.columns != null && edgeColumns.isEmpty();
        if (!edgeColumns.isEmpty()) {
            // The columns of a log must include a time, so these stay out of its options.
            input.columns = null;
        }
        GraphOptions options = new GraphOptions(
                input.options(),
                edgeColumns,
                (directed || undirected) ? (Boolean) directed : settings.separatesTargets() ? Boolean.TRUE : null,
                twoMode,
                job.usesWeights());
        try (TextFile file = FileOpener.open(first, input.encoding, console)) {
            InputFormat found = format != null ? format : GraphFile.detect(file, options);
            boolean wantsEvents = from != null
                    || to != null
                    || graphName != null
                    || columnsHaveTime
                    || !input.format().filters().isEmpty()
                    || !input.format().targetFields().isEmpty();
            if (found == InputFormat.EVENTS
                    || (found == InputFormat.EDGES && format == null && edgeColumns.isEmpty() && wantsEvents)) {
                return job.select(
                        window(EventLog.read(file, input.options(), console), fromMillis, toMillis, console), settings);
            }
            if (!settings.exclusions().isEmpty()) {
                throw new UsageException("--exclude is for event logs, and " + file.name() + " is read as a graph");
            }
            if (wantsEvents) {
                throw new UsageException("--from, --to, --graph and a time column are for event logs, and "
                        + file.name() + " is read as a graph");
            }
            return job.select(GraphFile.read(file, found, options, console), settings);
        }
    }

    private Settings settings() {
        return UsageException.validated(() -> new Settings(
                closeness.epsilon(), 2, Settings.ALL, 1, undirected, closeness.closeness(), exclude.exclusions()));
    }

    private long millis(String flag, String text) {
        long millis = Times.parse(text, input.format().timeUnit(), input.zone);
        if (millis == Times.NONE) {
            throw new UsageException(
                    flag + " must be a time such as 2001-05-07, 2001-05-07T09:30:00Z or an epoch number; got "
                            + Excerpt.of(text));
        }
        return millis;
    }

    /** What {@code --columns} says of an edge list; nothing if it is not given or names a time. */
    private List<Field> edgeColumns() {
        if (input.columns == null) {
            return List.of();
        }
        List<Field> columns = Arrays.stream(input.columns.split(",", -1))
                .map(word -> Arrays.stream(Field.values())
                        .filter(field -> word.strip().equals("-") ? field == Field.SKIP : field.isCalled(word))
                        .findFirst()
                        .orElseThrow(() -> new UsageException(
                                "--columns: a column is source, target, weight, time, graph or - to skip it; got "
                                        + Excerpt.of(word))))
                .toList();
        if (columns.contains(Field.TIME)) {
            return List.of();
        }
        if (Collections.frequency(columns, Field.SOURCE) != 1
                || Collections.frequency(columns, Field.TARGET) != 1
                || columns.contains(Field.GRAPH)) {
            throw new UsageException(
                    "--columns of an edge list are one source, one target, a weight if there is one, and - to skip; got "
                            + Excerpt.of(input.columns));
        }
        return columns;
    }

    private Graph window(EventLog log, long fromMillis, long toMillis, Console console) {
        try (log) {
            if (twoMode) {
                throw new UsageException(
                        "--two-mode is for edge lists; in an event log a name is one actor in either column");
            }
            String wanted = graphName != null
                    ? graphName
                    : log.graphs().size() == 1 ? log.graphs().get(0) : "";
            if (log.size() > 0 && !log.graphs().contains(wanted)) {
                throw new UsageException("choose one of the log's graphs with --graph: "
                        + String.join(", ", log.graphs().stream().limit(20).toList()));
            }
            GraphBuilder builder = new GraphBuilder();
            Settings settings = settings();
            log.forEach((graph, source, target, timeMillis, count) -> {
                if (timeMillis >= fromMillis
                        && timeMillis < toMillis
                        && graph.equals(wanted)
                        && !settings.exclusions().drops(source, target)) {
                    builder.add(source, CloseGraph.targetVertex(target, settings.separatesTargets()), (double) count);
                    if (undirected) {
                        builder.add(target, source, (double) count);
                    }
                }
            });
            Graph graph = builder.build();
            if (graph.vertexCount() == 0 && log.size() > 0) {
                console.warn(
                        "no interaction lies in the window" + (from == null ? "" : " from " + JsonText.time(fromMillis))
                                + (to == null ? "" : " to " + JsonText.time(toMillis)));
            }
            return graph;
        }
    }
}
