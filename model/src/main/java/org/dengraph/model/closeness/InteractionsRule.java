package org.dengraph.model.closeness;

/** The paper's rule: tied actors are close. The ties are the relations, so there is nothing to keep. */
final class InteractionsRule implements ClosenessRule {
    private final RuleListener listener;

    InteractionsRule(RuleListener listener) {
        this.listener = listener;
    }

    @Override
    public void set(String actor, String other, int grade) {
        listener.closeChanged(actor, other, grade > 0);
    }

    @Override
    public void endStep() {
        // The listener has heard everything already.
    }

    @Override
    public long links() {
        return 0;
    }
}
