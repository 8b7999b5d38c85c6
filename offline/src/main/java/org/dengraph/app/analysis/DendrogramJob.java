package org.dengraph.app.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Subgraph;
import org.dengraph.model.graph.Graph;
import picocli.CommandLine.Option;

/** A job that builds a tree of similar vertices and cuts it at each threshold of density. */
public abstract sealed class DendrogramJob extends Job permits HierarchyJob, TransitionJob {
    private static final MathContext TWO_DIGITS_DOWN = new MathContext(2, RoundingMode.DOWN);

    @Option(
            names = "--min-density",
            order = -49,
            split = ",",
            paramLabel = "D",
            description = "Least share of a subgraph's possible edges; several give one result each (default: 0.5).")
    List<Double> minDensities = new ArrayList<>(List.of(0.5));

    @Option(
            names = "--min-size",
            order = -48,
            paramLabel = "N",
            description = "Leave out smaller subgraphs (default: 3).")
    int minSize = 3;

    @Override
    public void validate() {
        require(!minDensities.isEmpty(), "--min-density", "a number", "none");
        minDensities.forEach(
                density -> require(density > 0 && density <= 1, "--min-density", "above 0 and at most 1", density));
        require(minSize >= 1, "--min-size", "at least 1", minSize);
    }

    @Override
    public List<String> fields() {
        return Finding.fieldsWith("minDensity", "directedDensity", "sides");
    }

    /** Whether a tree has a subgraph of this density and of the least size. */
    final boolean finds(Dendrogram tree, double minDensity) {
        return tree.highestDensity(minSize) >= minDensity;
    }

    /** Adds the subgraphs of one threshold to the findings, and returns a sentence that sums them up. */
    final String cut(Graph graph, Dendrogram tree, double minDensity, List<Finding> findings) {
        int rank = 0;
        long covered = 0;
        for (Subgraph subgraph : tree.cut(minDensity, minSize)) {
            Finding finding = new Finding(this, ++rank, graph, subgraph).with("minDensity", minDensity);
            if (graph.isDirected()) {
                finding.with("directedDensity", subgraph.directedDensity());
            }
            if (tree.isBipartite()) {
                finding.with("sides", List.of(subgraph.leftSize(), subgraph.size() - subgraph.leftSize()));
            }
            findings.add(finding);
            covered += subgraph.size();
        }
        if (rank == 0) {
            return whyNothing(graph, minDensity, lowerDensity(tree));
        }
        return String.format(
                Locale.ROOT,
                "at density %s, %,d %s %.1f%% of the vertices",
                minDensity,
                rank,
                rank == 1 ? "subgraph holds" : "subgraphs hold",
                100.0 * covered / graph.vertexCount());
    }

    /** The flag with the highest round threshold at which a tree gives a result, or nothing if none does. */
    final Optional<String> lowerDensity(Dendrogram tree) {
        BigDecimal highest = BigDecimal.valueOf(tree.highestDensity(minSize)).round(TWO_DIGITS_DOWN);
        return highest.signum() == 0 ? Optional.empty() : Optional.of("--min-density " + highest.toPlainString());
    }

    /** Explains an empty result. The remedy is a change of flags that is known to give a result. */
    final String whyNothing(Graph graph, double minDensity, Optional<String> remedy) {
        if (graph.edgeCount() == 0) {
            return "the graph has no edges";
        }
        if (graph.vertexCount() < minSize) {
            return "the graph has fewer vertices than --min-size " + minSize;
        }
        return String.format(
                Locale.ROOT,
                "no group of %,d or more similar vertices reaches a density of %s. %s looks only at such groups, so"
                        + " the graph may still have dense subgraphs. Try %sthe algorithm 'dks --k %d'",
                minSize,
                minDensity,
                algorithm(),
                remedy.map(flags -> flags + ", or ").orElse(""),
                minSize);
    }
}
