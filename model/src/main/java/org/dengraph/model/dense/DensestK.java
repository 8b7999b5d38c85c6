package org.dengraph.model.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dengraph.model.graph.Graph;

/**
 * Papailiopoulos, Mitliagkas, Dimakis and Caramanis, "Finding Dense Subgraphs via Low-Rank Bilinear Optimization"
 * (ICML 2014): k vertices with many edges, and a bound on how many any k vertices have. Directions and weights play no
 * part.
 *
 * <p>The search is a numbered list of independent tasks. The candidate with the most edges wins, and among equals the
 * one from the lowest task, so the tasks can be dealt out to threads or machines in any way. Unless the Spannogram is
 * exact, time is linear in the size of the graph.
 */
public final class DensestK {
    public static final int MAX_RANK = 20;
    public static final int DEFAULT_RANK = 5;
    public static final int DEFAULT_SAMPLES = 128;

    /** Where candidates come from. */
    public enum Method {
        /**
         * Starts from all the other methods and from the neighbourhoods of well-connected vertices, improves each start
         * by swaps, and refines the best one.
         */
        BEST,
        SPANNOGRAM,
        PEELING,
        TPOWER,
        FRANK_WOLFE
    }

    /**
     * @param sizes the values of k; one above the number of vertices gives the whole graph
     * @param rank how many eigenvectors the Spannogram uses
     * @param samples how many random directions it tries, or 0 for the exact search
     * @param keep how many vertices of highest leverage it looks at, at least k; 0 for 10 k, but at least 100
     */
    public record Options(List<Integer> sizes, Method method, int rank, int samples, int keep, long seed) {
        public Options {
            sizes = List.copyOf(sizes);
            if (sizes.stream().anyMatch(k -> k < 1) || rank < 1 || rank > MAX_RANK || samples < 0 || keep < 0) {
                throw new IllegalArgumentException("each k must be at least 1, the rank from 1 to " + MAX_RANK
                        + ", and samples and keep at least 0");
            }
        }

        /** The default search. */
        public static Options of(List<Integer> sizes, long seed) {
            return new Options(sizes, Method.BEST, DEFAULT_RANK, DEFAULT_SAMPLES, 0, seed);
        }
    }

    /**
     * The best subgraph that was found for one k.
     *
     * @param upperBound no set of as many vertices has a higher average degree
     * @param converged false if the search used eigenvectors that did not converge. The bound holds even then, but it
     *     may be looser, and the search may have started from worse sets.
     */
    public record Result(int k, Subgraph subgraph, double upperBound, boolean converged) {
        public Result(int k, Subgraph subgraph, double upperBound) {
            this(k, subgraph, upperBound, true);
        }
    }

    /**
     * The best that one shard found for one k.
     *
     * @param edges -1 if it found nothing
     * @param task the task that found it
     * @param mostEdges no set of as many vertices has more edges
     * @param converged false if the search used eigenvectors that did not converge
     */
    public record Candidate(int k, int[] members, long edges, int task, long mostEdges, boolean converged) {
        static final Comparator<Candidate> BEST_FIRST = Comparator.comparingLong(
                        (Candidate candidate) -> -candidate.edges)
                .thenComparingInt(Candidate::task);

        public Candidate(int k, int[] members, long edges, int task, long mostEdges) {
            this(k, members, edges, task, mostEdges, true);
        }
    }

    private DensestK() {}

    /** A result for each k, or none for a graph without vertices. */
    public static List<Result> find(Graph graph, Options options, Progress progress) {
        return merge(graph, options, List.of(searchShard(graph, options, 0, 1, progress)), progress);
    }

    /** Runs the tasks whose number is {@code shard} modulo {@code shards}, and gives a candidate for each k. */
    public static List<Candidate> searchShard(Graph graph, Options options, int shard, int shards, Progress progress) {
        if (shard < 0 || shard >= shards) {
            throw new IllegalArgumentException("there is no shard " + shard + " among " + shards);
        }
        if (graph.vertexCount() == 0) {
            return List.of();
        }
        CandidateSearch search = new CandidateSearch(graph.withoutWeights(), options, progress);
        return options.sizes().stream().map(k -> search.run(k, shard, shards)).toList();
    }

    /** Combines all shards' candidates into exactly the results that {@link #find} gives, in any order of the shards. */
    public static List<Result> merge(Graph graph, Options options, List<List<Candidate>> shards, Progress progress) {
        Refinement refinement = null;
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < shards.get(0).size(); i++) {
            Candidate best = shards.get(0).get(i);
            long mostEdges = Long.MAX_VALUE;
            boolean converged = true;
            for (List<Candidate> shard : shards) {
                best = Candidate.BEST_FIRST.compare(shard.get(i), best) < 0 ? shard.get(i) : best;
                mostEdges = Math.min(mostEdges, shard.get(i).mostEdges());
                converged &= shard.get(i).converged();
            }
            int[] members = best.members();
            if (options.method() == Method.BEST && best.edges() < mostEdges) {
                refinement = refinement == null ? new Refinement(graph, options.seed(), progress) : refinement;
                members = refinement.refine(members, mostEdges);
            }
            results.add(new Result(best.k(), Subgraph.of(graph, members), 2.0 * mostEdges / members.length, converged));
        }
        return results;
    }

    /** About the most heap that a run or a shard takes beside the graph. */
    public static long estimateBytes(Graph graph, Options options) {
        return graph.vertexCount() * (8L * Lanczos.vectorsHeld(2 * options.rank()) + 32 + 80L * Parallel.workers());
    }
}
