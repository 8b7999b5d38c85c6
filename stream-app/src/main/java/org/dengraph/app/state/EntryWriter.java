package org.dengraph.app.state;

/**
 * Writes a list of entries, the form in which interactions and flips travel and rest.
 *
 * <p>An entry is: the step's end and the origin, each as the difference from the entry before; the graph, empty if it
 * is that of the entry before; two names; an amount. For interactions the amount is their count, and the origin is
 * twice the input record's offset, plus one on the record's first entry. For a flip the amount is the link's new grade,
 * which under the paper's rule is 1 if the pair has become close and else 0, and the origin is 0.
 */
public final class EntryWriter {
    static final LayoutVersion LAYOUT = new LayoutVersion("a list of entries", 1);

    private final Encoder out = new Encoder(LAYOUT);
    private long lastStepMillis;
    private long lastOrigin;
    private String lastGraph = "";

    public void add(long stepMillis, long origin, String graph, byte[] source, byte[] target, long amount) {
        begin(stepMillis, origin, graph);
        out.sized(source).sized(target).unsigned(amount);
    }

    /** Copies the entry that a reader stands at. */
    public void add(EntryReader entry) {
        begin(entry.stepMillis(), entry.origin(), entry.graph());
        entry.copyNames(out);
        out.unsigned(entry.amount());
    }

    public boolean isEmpty() {
        return lastGraph.isEmpty();
    }

    public int size() {
        return out.size();
    }

    public byte[] toBytes() {
        return out.toBytes();
    }

    private void begin(long stepMillis, long origin, String graph) {
        out.signed(stepMillis - lastStepMillis).signed(origin - lastOrigin);
        if (graph.equals(lastGraph)) {
            out.unsigned(0);
        } else {
            out.text(graph);
        }
        lastStepMillis = stepMillis;
        lastOrigin = origin;
        lastGraph = graph;
    }
}
