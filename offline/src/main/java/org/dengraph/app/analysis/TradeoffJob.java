package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.model.Names;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.Tradeoff;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@link Tradeoff} as a job. */
public final class TradeoffJob extends Job {
    @Option(
            names = "--beta",
            order = -49,
            split = ",",
            paramLabel = "B",
            description =
                    "Lower gives larger, sparser subgraphs; of several, each starts from the last one's result (default: 0).")
    List<Double> betas = new ArrayList<>(List.of(0.0));

    @Option(
            names = "--count",
            order = -48,
            paramLabel = "N",
            description = "Disjoint subgraphs to find for each beta (default: 1).")
    int count = 1;

    @Option(
            names = "--start",
            order = -47,
            paramLabel = "ACTOR",
            description = "Search from this actor's neighbourhood.")
    @Nullable
    String start;

    @Option(names = "--unweighted", order = -46, description = "Give every edge the weight 1.")
    boolean unweighted;

    @Override
    public String algorithm() {
        return "tradeoff";
    }

    @Override
    public void validate() {
        require(!betas.isEmpty(), "--beta", "a number", "none");
        betas.forEach(beta -> require(Math.abs(beta) <= 1e100, "--beta", "a number from -1e100 to 1e100", beta));
        require(count >= 1, "--count", "at least 1", count);
    }

    @Override
    public List<String> fields() {
        return Finding.fieldsWith("beta", "weight", "objective", "converged", "usefulBeta");
    }

    @Override
    public boolean usesWeights() {
        return !unweighted;
    }

    @Override
    public long estimateBytes(Graph graph) {
        return Tradeoff.estimateBytes(graph);
    }

    @Override
    Analysis analyze(Graph given, Progress progress) {
        Graph graph = unweighted ? given.withoutWeights() : given;
        int startVertex = start == null ? -1 : graph.vertex(Names.normalize(start));
        if (start != null && startVertex < 0) {
            throw new UsageException("--start: the graph has no actor " + Excerpt.of(start));
        }
        if (graph.edgeCount() == 0) {
            return new Analysis(List.of(), List.of("the graph has no edges"), null);
        }
        Tradeoff.Range range = Tradeoff.usefulBetas(graph, progress);
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "beta is useful from %.6g (all vertices) to %.6g (a single one)",
                range.lowest(),
                range.highest()));
        if (!range.converged()) {
            notes.add("the largest eigenvalue did not converge, so the useful range may start a little lower");
        }
        List<Finding> findings = new ArrayList<>();
        for (List<Tradeoff.Result> results :
                Tradeoff.sweep(graph, new Tradeoff.Options(betas, count, startVertex, seed), progress)) {
            int rank = 0;
            for (Tradeoff.Result result : results) {
                Finding finding = new Finding(this, ++rank, graph, result.subgraph()).with("beta", result.beta());
                if (graph.isWeighted()) {
                    finding.with("weight", result.subgraph().weight());
                }
                findings.add(finding.with("objective", result.objective())
                        .with("converged", result.converged())
                        .with("usefulBeta", List.of(range.lowest(), range.highest())));
                if (!result.converged()) {
                    notes.add(String.format(
                            Locale.ROOT, "subgraph %d for beta %s is not yet a local maximum", rank, result.beta()));
                }
            }
        }
        if (start != null && !findings.get(0).members().contains(graph.name(startVertex))) {
            notes.add("the search moved away from " + Excerpt.of(start) + " to a denser group");
        }
        return new Analysis(findings, notes, null);
    }
}
