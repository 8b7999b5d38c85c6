package org.dengraph.app.topology.cluster;

import org.dengraph.app.state.GraphLayout;
import org.dengraph.model.Settings;
import org.dengraph.model.closeness.ClosenessRule;
import org.dengraph.model.closeness.RuleListener;
import org.dengraph.model.community.Communities;
import org.jspecify.annotations.Nullable;

/** One graph on the heap: its closeness rule, which feeds its communities. It notes what the store has to be told. */
final class ClusteredGraph implements RuleListener {
    final String name;
    final Communities communities;
    final ClosenessRule rule;

    /** Null while the graph is restored, because the store and the communities then know all that the rule derives. */
    private @Nullable GraphStoreBuffer updates;

    ClusteredGraph(String name, Settings model) {
        this.name = name;
        communities = new Communities(model.eta());
        rule = ClosenessRule.of(model.closeness(), this);
    }

    void beginStep(GraphStoreBuffer buffer) {
        updates = buffer;
    }

    /** The relations, ties and uses, by which the work of a step is bounded. */
    long size() {
        return communities.relations() + rule.links();
    }

    @Override
    public void closeChanged(String actor, String other, boolean close) {
        if (updates != null) {
            long before = communities.relations();
            communities.setClose(actor, other, close);
            if (communities.relations() != before) {
                updates.toggle(GraphLayout.relationKey(name, actor, other), close);
            }
        }
    }

    @Override
    public void tieChanged(String actor, String other, int grade, boolean contacts) {
        if (updates != null) {
            updates.put(
                    GraphLayout.tieKey(name, actor, other), grade > 0 ? GraphLayout.tieValue(grade, contacts) : null);
        }
    }

    @Override
    public void useChanged(String actor, String target, boolean uses) {
        if (updates != null) {
            updates.toggle(GraphLayout.useKey(name, actor, target), uses);
        }
    }

    @Override
    public void hubChanged(String hub, int size) {
        if (updates != null) {
            updates.put(GraphLayout.hubKey(name, hub), size > 0 ? GraphLayout.numberValue(size) : null);
        }
    }
}
