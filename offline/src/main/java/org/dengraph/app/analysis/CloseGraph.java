package org.dengraph.app.analysis;

import org.dengraph.model.Closeness;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;
import org.dengraph.model.window.LinkGrader;

/** The close relations that a rule derives from a graph whose weights are interaction counts. */
public final class CloseGraph {
    private CloseGraph() {}

    /** The name of a target's vertex. Where targets are things of another kind, it keeps them apart from sources. */
    public static String targetVertex(String target, boolean separatesTargets) {
        return separatesTargets ? "target:" + target : target;
    }

    static Graph of(Graph graph, Settings settings) {
        if (settings.closeness().equals(Closeness.interactions())) {
            return graph.closeRelations(settings.epsilon());
        }
        GraphBuilder close = new GraphBuilder().directed(false).weighted(false);
        ClosenessRule rule =
                ClosenessRule.of(settings.closeness(), (actor, other, isClose) -> close.add(actor, other, 1));
        graph.forEachPair(
                new LinkGrader(
                                settings,
                                (actor, other, before, grade) -> rule.set(graph.name(actor), graph.name(other), grade))
                        ::pairCounted);
        rule.endStep();
        return close.build();
    }
}
