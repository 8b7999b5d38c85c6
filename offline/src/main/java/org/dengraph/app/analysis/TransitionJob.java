package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.TooLargeException;
import org.dengraph.model.dense.Transition;
import org.dengraph.model.graph.Graph;
import picocli.CommandLine.Option;

/** {@link Transition} as a job. */
public final class TransitionJob extends DendrogramJob {
    @Option(
            names = "--max-component",
            order = -47,
            paramLabel = "N",
            description = "Refuse a larger connected component: time grows with the cube of its size (default: 3000).")
    int maxComponent = Transition.DEFAULT_MAX_COMPONENT;

    @Override
    public String algorithm() {
        return "transition";
    }

    @Override
    public void validate() {
        super.validate();
        require(
                maxComponent >= 1 && maxComponent <= Transition.MAX_COMPONENT,
                "--max-component",
                "from 1 to " + Transition.MAX_COMPONENT,
                maxComponent);
    }

    @Override
    public long estimateBytes(Graph graph) {
        return Transition.estimateBytes(graph, maxComponent);
    }

    @Override
    Analysis analyze(Graph graph, Progress progress) {
        Dendrogram tree = build(graph, progress);
        List<Finding> findings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        minDensities.forEach(minDensity -> notes.add(cut(graph, tree, minDensity, findings)));
        return new Analysis(findings, notes, tree);
    }

    private Dendrogram build(Graph graph, Progress progress) {
        try {
            return Transition.of(graph, maxComponent, progress);
        } catch (TooLargeException e) {
            throw new UsageException(e.getMessage() + "; use hierarchy, or raise --max-component", e);
        }
    }
}
