package org.dengraph.model.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;

/**
 * One run of shrinking and expansion for x'(A + beta I)x on the simplex.
 *
 * <p>The paper shrinks by replicator dynamics alone, which never bring a share to zero and slow down near the end.
 * Here a few of their steps only choose the local maximum to head for. Exact line searches along one vertex at a time
 * then finish: they can set a share to zero, and so can meet the KKT conditions.
 */
final class SimplexAscent {
    /** How far a KKT condition may be off, as a share of the largest entry of A + beta I. */
    static final double TOLERANCE = 1e-9;

    private static final int MAX_EXPANSIONS = 200;
    private static final int REPLICATOR_STEPS = 30;
    private static final int MAX_SWEEPS = 500;

    private final Graph graph;
    private final BitSet removed;
    private final double beta;
    private final double tolerance;
    private final Runnable checkpoint;
    private final double[] shareOf;
    private int[] support;
    private boolean converged;

    /** The shares in {@code start} need not add up to 1. The search changes that array in place. */
    SimplexAscent(Graph graph, BitSet removed, double beta, double maxWeight, double[] start, Runnable checkpoint) {
        this.graph = graph;
        this.removed = removed;
        this.beta = beta;
        this.tolerance = TOLERANCE * Math.max(maxWeight, Math.abs(beta));
        this.checkpoint = checkpoint;
        this.shareOf = start;
        this.support = Vertices.all(start.length);
        normalize();
    }

    Tradeoff.Result run() {
        for (int round = 0; round < MAX_EXPANSIONS && !converged; round++) {
            for (int step = 0; step < REPLICATOR_STEPS && round == 0; step++) {
                replicate();
            }
            boolean settled = false;
            for (int sweep = 0; sweep < MAX_SWEEPS && !settled; sweep++) {
                settled = sweep();
            }
            converged = !expand() && settled;
        }
        double[] shares =
                Arrays.stream(support).mapToDouble(vertex -> shareOf[vertex]).toArray();
        return new Tradeoff.Result(beta, Subgraph.of(graph, support), shares, objective(), converged);
    }

    private double payoff(int vertex) {
        return Vectors.rowTimes(graph, vertex, shareOf) + beta * shareOf[vertex];
    }

    private double objective() {
        double sum = 0;
        for (int vertex : support) {
            sum += shareOf[vertex] * payoff(vertex);
        }
        return sum;
    }

    /** Drops the vertices without a share from the support, and scales the rest to a sum of 1. */
    private void normalize() {
        double total = 0;
        int size = 0;
        for (int vertex : support) {
            if (shareOf[vertex] > 0) {
                total += shareOf[vertex];
                support[size++] = vertex;
            }
        }
        support = size == support.length ? support : Arrays.copyOf(support, size);
        for (int vertex : support) {
            shareOf[vertex] /= total;
        }
    }

    /** One replicator step. For a negative beta, |beta| is added to every payoff, which keeps them positive and moves no maximum. */
    private void replicate() {
        checkpoint.run();
        double[] grown = new double[support.length];
        double largest = 0;
        for (int i = 0; i < support.length; i++) {
            grown[i] = shareOf[support[i]] * (payoff(support[i]) + Math.max(0, -beta));
            largest = Math.max(largest, grown[i]);
        }
        for (int i = 0; i < support.length && largest > 0; i++) {
            shareOf[support[i]] = grown[i] > 1e-12 * largest ? grown[i] : 0;
        }
        normalize();
    }

    /** Gives each vertex of the support in turn its best share, and says whether all had it already. */
    private boolean sweep() {
        checkpoint.run();
        // Shares are rescaled only at the end, so the objective is form / total^2 on the way.
        double form = objective();
        double total = 1;
        boolean settled = true;
        for (int vertex : support) {
            double payoff = payoff(vertex);
            double slope = payoff * total - form;
            double curvature = payoff - beta * total;
            boolean level = Math.abs(slope) <= tolerance * total * total;
            if (level && shareOf[vertex] > 100 * TOLERANCE * total) {
                continue;
            }
            settled = false;
            if (!level && slope > 0 && curvature <= 0) {
                Arrays.fill(shareOf, 0);
                shareOf[vertex] = 1;
                break;
            }
            // A vertex whose share only tends towards zero is dropped at once, so that it is not reported as a member.
            double step = !level && curvature > 0 ? Math.max(slope / curvature, -shareOf[vertex]) : -shareOf[vertex];
            if (total + step > 0) {
                form += step * (2 * payoff + step * beta);
                total += step;
                shareOf[vertex] += step;
            }
        }
        normalize();
        return settled;
    }

    /** Moves towards the outside vertices that break the KKT conditions, and says whether there were any. */
    private boolean expand() {
        double objective = objective();
        double[] payoffOf = new double[shareOf.length];
        for (int vertex : support) {
            Vectors.addRow(payoffOf, shareOf[vertex], graph, vertex);
        }
        int[] entering = IntStream.range(0, shareOf.length)
                .filter(vertex ->
                        shareOf[vertex] == 0 && payoffOf[vertex] > objective + 1000 * tolerance && !removed.get(vertex))
                .toArray();
        if (entering.length == 0) {
            return false;
        }
        // The step is x + l (gamma - sum(gamma) x), with the l that gains most.
        double[] excessOf = new double[shareOf.length];
        double sum = 0;
        double squares = 0;
        for (int vertex : entering) {
            excessOf[vertex] = payoffOf[vertex] - objective;
            sum += excessOf[vertex];
            squares += excessOf[vertex] * excessOf[vertex];
        }
        double curvature = beta * squares - 2 * sum * squares - sum * sum * objective;
        for (int vertex : entering) {
            curvature += excessOf[vertex] * Vectors.rowTimes(graph, vertex, excessOf);
        }
        double length = curvature < 0 ? Math.min(1 / sum, -squares / curvature) : 1 / sum;
        for (int vertex : support) {
            shareOf[vertex] *= Math.max(0, 1 - length * sum);
        }
        Vectors.addScaled(shareOf, length, excessOf);
        support = Vertices.all(shareOf.length);
        normalize();
        return true;
    }
}
