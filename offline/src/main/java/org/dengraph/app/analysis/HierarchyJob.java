package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dengraph.app.UsageException;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Hierarchy;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@link Hierarchy} as a job. Without {@code --tau} it takes the paper's tau of 1, and for a threshold at which that
 * finds nothing, the tree of all pairs. That tree needs little memory, so the result never depends on the heap.
 */
public final class HierarchyJob extends DendrogramJob {
    private static final double FIRST_TAU = 1;

    @Option(
            names = "--tau",
            order = -47,
            paramLabel = "FACTOR",
            description =
                    "Merge along the FACTOR * 2 * edges most similar pairs; raise it if few vertices are in subgraphs (default: 1, or all pairs if that finds nothing).")
    @Nullable
    Double tau;

    @Option(
            names = "--bipartite",
            order = -46,
            description = "Refuse a graph that is not bipartite. Without this, it is detected.")
    boolean bipartite;

    @Option(names = "--no-bipartite", order = -45, description = "Treat a bipartite graph as any other.")
    boolean notBipartite;

    @Override
    public String algorithm() {
        return "hierarchy";
    }

    @Override
    public void validate() {
        super.validate();
        require(firstTau() > 0 && Double.isFinite(firstTau()), "--tau", "a number above 0", firstTau());
        if (bipartite && notBipartite) {
            throw new UsageException("--bipartite and --no-bipartite exclude each other");
        }
    }

    @Override
    public long estimateBytes(Graph graph) {
        boolean twoSides = leftSide(graph).isPresent();
        return Math.max(
                Hierarchy.estimateBytes(graph, twoSides, firstTau()),
                Hierarchy.estimateBytes(graph, twoSides, Hierarchy.ALL_PAIRS));
    }

    private double firstTau() {
        return tau == null ? FIRST_TAU : tau;
    }

    @Override
    Analysis analyze(Graph graph, Progress progress) {
        Dendrogram first = build(graph, firstTau(), progress);
        boolean enough = minDensities.stream().allMatch(minDensity -> finds(first, minDensity));
        Dendrogram whole = enough ? first : build(graph, Hierarchy.ALL_PAIRS, progress);
        List<Finding> findings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (first.isBipartite() && graph.edgeCount() > 0) {
            notes.add(
                    "the graph is bipartite, so density counts only pairs between the sides (--no-bipartite counts all)");
        }
        for (double minDensity : minDensities) {
            if (finds(first, minDensity)) {
                notes.add(cut(graph, first, minDensity, findings));
            } else if (tau != null) {
                notes.add(whyNothing(graph, minDensity, remedyForGivenTau(first, whole, minDensity)));
            } else {
                String how = finds(whole, minDensity) ? " (all pairs were merged, since --tau 1 gave nothing)" : "";
                notes.add(cut(graph, whole, minDensity, findings) + how);
            }
        }
        return new Analysis(findings, notes, tau == null ? whole : first);
    }

    private Optional<String> remedyForGivenTau(Dendrogram given, Dendrogram whole, double minDensity) {
        if (finds(whole, minDensity)) {
            return Optional.of("without --tau");
        }
        return lowerDensity(given).or(() -> lowerDensity(whole).map(flag -> flag + " without --tau"));
    }

    private Dendrogram build(Graph graph, double pairsPerEntry, Progress progress) {
        Optional<BitSet> leftSide = leftSide(graph);
        if (bipartite && leftSide.isEmpty()) {
            throw new UsageException(
                    "the graph is not bipartite: it has a cycle of odd length; if the two columns of an"
                            + " edge list number two kinds of things separately, add --two-mode");
        }
        return leftSide.isPresent()
                ? Hierarchy.ofBipartite(graph, leftSide.get(), pairsPerEntry, progress)
                : Hierarchy.of(graph, pairsPerEntry, progress);
    }

    private Optional<BitSet> leftSide(Graph graph) {
        return notBipartite ? Optional.empty() : graph.leftSide();
    }
}
