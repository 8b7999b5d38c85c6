package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.Subgraph;
import org.dengraph.model.graph.Graph;
import picocli.CommandLine.Option;

/** A job that builds one dendrogram and cuts it at each threshold. */
public abstract sealed class DendrogramJob extends Job permits HierarchyJob, TransitionJob {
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

    abstract Dendrogram build(Graph graph, Progress progress);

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

    @Override
    final Analysis analyze(Graph graph, Progress progress) {
        Dendrogram dendrogram = build(graph, progress);
        List<Finding> findings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (dendrogram.isBipartite() && graph.edgeCount() > 0) {
            notes.add(
                    "the graph is bipartite, so density counts only pairs between the sides (--no-bipartite counts all)");
        }
        for (double minDensity : minDensities) {
            int rank = 0;
            long covered = 0;
            for (Subgraph subgraph : dendrogram.cut(minDensity, minSize)) {
                Finding finding = new Finding(this, ++rank, graph, subgraph).with("minDensity", minDensity);
                if (graph.isDirected()) {
                    finding.with("directedDensity", subgraph.directedDensity());
                }
                if (dendrogram.isBipartite()) {
                    finding.with("sides", List.of(subgraph.leftSize(), subgraph.size() - subgraph.leftSize()));
                }
                findings.add(finding);
                covered += subgraph.size();
            }
            notes.add(
                    rank == 0
                            ? String.format(
                                    Locale.ROOT,
                                    "found no subgraph of %d or more vertices with a density of %s; try a lower --min-density",
                                    minSize,
                                    minDensity)
                            : String.format(
                                    Locale.ROOT,
                                    "at density %s, %,d %s %.1f%% of the vertices",
                                    minDensity,
                                    rank,
                                    rank == 1 ? "subgraph holds" : "subgraphs hold",
                                    100.0 * covered / graph.vertexCount()));
        }
        return new Analysis(findings, notes, dendrogram);
    }
}
