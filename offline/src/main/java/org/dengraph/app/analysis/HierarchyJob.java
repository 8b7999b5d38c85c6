package org.dengraph.app.analysis;

import java.util.BitSet;
import java.util.Optional;
import org.dengraph.app.UsageException;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Hierarchy;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.graph.Graph;
import picocli.CommandLine.Option;

/** {@link Hierarchy} as a job. */
public final class HierarchyJob extends DendrogramJob {
    @Option(
            names = "--tau",
            order = -47,
            paramLabel = "FACTOR",
            description =
                    "Merge along the FACTOR * 2 * edges most similar pairs; raise it if few vertices are in subgraphs (default: 1).")
    double tau = 1;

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
        require(tau > 0 && Double.isFinite(tau), "--tau", "a number above 0", tau);
        if (bipartite && notBipartite) {
            throw new UsageException("--bipartite and --no-bipartite exclude each other");
        }
    }

    @Override
    public long estimateBytes(Graph graph) {
        return Hierarchy.estimateBytes(graph, leftSide(graph).isPresent(), tau);
    }

    @Override
    Dendrogram build(Graph graph, Progress progress) {
        Optional<BitSet> leftSide = leftSide(graph);
        if (bipartite && leftSide.isEmpty()) {
            throw new UsageException(
                    "the graph is not bipartite: it has a cycle of odd length; if the two columns of an"
                            + " edge list number two kinds of things separately, add --two-mode");
        }
        return leftSide.isPresent()
                ? Hierarchy.ofBipartite(graph, leftSide.get(), tau, progress)
                : Hierarchy.of(graph, tau, progress);
    }

    private Optional<BitSet> leftSide(Graph graph) {
        return notBipartite ? Optional.empty() : graph.leftSide();
    }
}
