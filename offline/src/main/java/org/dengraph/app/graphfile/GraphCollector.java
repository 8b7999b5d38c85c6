package org.dengraph.app.graphfile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.NumberText;
import org.dengraph.app.graphfile.Weights.Weight;
import org.dengraph.app.input.sort.NameWarnings;
import org.dengraph.app.output.Console;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.jspecify.annotations.Nullable;

/** A graph while its file is read: the rules for names, weights and directions that all formats share. */
final class GraphCollector {
    private static final int HEAP_BYTES_PER_VERTEX = 250;

    private final String fileName;
    private final GraphOptions options;
    private final Console console;
    private final List<String> ids = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    /** Not an open hash table: this one stays fast when names are chosen to collide. */
    private final Map<String, Integer> vertexOfId = new HashMap<>();

    private final BitSet left = new BitSet();
    private final IntArrayList ends = new IntArrayList();
    private final Weights weights;
    private final BitSet arcs = new BitSet();
    private long line;
    private long loops;
    private long zeros;

    GraphCollector(String fileName, GraphOptions options, Console console) {
        this.fileName = fileName;
        this.options = options;
        this.console = console;
        this.weights = new Weights(options.weightsMatter());
    }

    GraphOptions options() {
        return options;
    }

    /** Sets the line that messages name. */
    void atLine(long number) {
        line = number;
    }

    void nextLine() {
        line++;
    }

    UsageException mistake(String problem) {
        return new UsageException(fileName + ", line " + Math.max(1, line) + ": " + problem);
    }

    UsageException unreadable(String predicate) {
        return new UsageException(fileName + " " + predicate);
    }

    void warn(String sentence) {
        console.warn(fileName + ": " + sentence);
    }

    /** A name or id, normalised. */
    String name(String text, String field) {
        return EventRules.name(options.reading().ignoreCase() ? text.toLowerCase(Locale.ROOT) : text, field);
    }

    /** The vertex with an id, which is new if the id is. Vertices count from 0. */
    int vertex(String id) {
        int vertex = vertexOfId.getOrDefault(id, -1);
        if (vertex < 0) {
            vertex = ids.size();
            vertexOfId.put(id, vertex);
            ids.add(id);
            labels.add(id);
        }
        return vertex;
    }

    String id(int vertex) {
        return ids.get(vertex);
    }

    int vertexCount() {
        return ids.size();
    }

    /** Adds vertices with ids from 1, after a prefix, as a header announces them. */
    void addNumbered(String prefix, int count) {
        long heap = Runtime.getRuntime().maxMemory();
        if (count > heap / HEAP_BYTES_PER_VERTEX) {
            throw mistake(NumberText.grouped(count) + " vertices do not fit in a heap of " + (heap >> 20)
                    + " MiB; JAVA_OPTS=-Xmx sets another");
        }
        for (int number = 1; number <= count; number++) {
            vertex(prefix + number);
        }
    }

    /** Names a vertex by other than its id, unless the label is blank. */
    void label(int vertex, @Nullable String label) {
        if (label != null && !label.isBlank()) {
            labels.set(vertex, name(label, "label"));
        }
    }

    /** Declares the graph bipartite, with these vertices on one side. */
    void putLeft(int from, int to) {
        left.set(from, to);
    }

    /** A whole number within a range. */
    int whole(String text, int least, int most, String meaning) {
        try {
            int number = Integer.parseInt(text);
            if (number >= least && number <= most) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw mistake("the " + meaning + " " + Excerpt.of(text) + " is not a whole number up to "
                    + NumberText.grouped(most));
        }
        throw mistake("the " + meaning + " " + text + " is not between " + least + " and " + most);
    }

    Weight weight(@Nullable String text) {
        return weights.parse(text);
    }

    /** Adds a link. One of weight 0 is none. */
    void link(int source, int target, Weight weight, boolean arc) {
        if (weight.value() == 0) {
            zeros++;
        } else if (source == target) {
            loops++;
        } else {
            arcs.set(weights.size(), arc);
            ends.add(source);
            ends.add(target);
            weights.add(weight);
        }
    }

    /** Makes all links so far arcs, for a file that says so only after them. */
    void makeArcs() {
        arcs.set(0, weights.size());
    }

    /** Builds the graph and says how the file was read. */
    Graph finish(String description) {
        makeLabelsDistinct();
        new NameWarnings(console).check(labels, new HashSet<>(labels)::contains);
        if (weights.negatives() > 0) {
            warn("signs are ignored: " + NumberText.amount(weights.negatives(), "link") + " with a negative weight");
        }
        console.note(fileName + ": " + description
                + (loops > 0 ? "; " + NumberText.amount(loops, "loop") + " ignored" : "")
                + (zeros > 0 ? "; " + NumberText.amount(zeros, "link") + " of weight 0 left out" : ""));
        try {
            return build(weights.settle());
        } catch (IllegalArgumentException e) {
            throw new UsageException(fileName + ": " + e.getMessage(), e);
        }
    }

    private Graph build(double[] weightOf) {
        boolean directed = Objects.requireNonNullElse(options.directed(), !arcs.isEmpty());
        GraphBuilder builder = new GraphBuilder().directed(directed).weighted(weights.areGiven());
        labels.forEach(builder::addVertex);
        left.stream().mapToObj(labels::get).forEach(builder::addLeftVertex);
        boolean mixed = directed && !arcs.isEmpty();
        for (int link = 0; link < weights.size(); link++) {
            String source = labels.get(ends.getInt(2 * link));
            String target = labels.get(ends.getInt(2 * link + 1));
            double weight = weightOf[link];
            if (mixed && !arcs.get(link)) {
                builder.add(source, target, weight / 2).add(target, source, weight / 2);
            } else {
                builder.add(source, target, weight);
            }
        }
        return builder.build();
    }

    /** Vertices that share a label must not become one, so each gets its id as well. */
    private void makeLabelsDistinct() {
        Set<String> taken = new HashSet<>();
        Set<String> shared = new HashSet<>();
        labels.stream().filter(label -> !taken.add(label)).forEach(shared::add);
        for (int vertex = 0; vertex < labels.size() && !shared.isEmpty(); vertex++) {
            String label = labels.get(vertex);
            if (shared.contains(label)) {
                do {
                    label += " (" + ids.get(vertex) + ")";
                } while (!taken.add(label));
                labels.set(vertex, label);
            }
        }
        if (!shared.isEmpty()) {
            warn("vertices that share a label, such as "
                    + Excerpt.of(shared.iterator().next()) + ", have their ids added to it");
        }
    }
}
