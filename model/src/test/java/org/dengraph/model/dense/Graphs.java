package org.dengraph.model.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;
import org.dengraph.model.graph.GraphBuilder;

/** Generated graphs, and naive twins to check results with. */
final class Graphs {
    /** A graph, its planted groups, and the lowest of their densities. */
    record Planted(Graph graph, List<int[]> groups, double minDensity) {}

    private Graphs() {}

    /** A name that sorts as its number does. */
    static String name(int vertex) {
        return Integer.toString(10_000_000 + vertex);
    }

    static GraphBuilder builder(int size) {
        GraphBuilder builder = new GraphBuilder().directed(false).weighted(false);
        IntStream.range(0, size).forEach(vertex -> builder.addVertex(name(vertex)));
        return builder;
    }

    /** Asks once for each pair, the lower vertex first. */
    static Graph of(int size, BiPredicate<Integer, Integer> linked) {
        GraphBuilder builder = builder(size);
        for (int high = 0; high < size; high++) {
            for (int low = 0; low < high; low++) {
                if (linked.test(low, high)) {
                    builder.add(name(low), name(high), 1);
                }
            }
        }
        return builder.build();
    }

    static Graph random(int size, double probability, long seed) {
        Random random = Vertices.random(seed, 99);
        return of(size, (a, b) -> random.nextDouble() < probability);
    }

    /** Disjoint cliques of one size. */
    static Graph cliques(int count, int size) {
        return of(count * size, (a, b) -> a / size == b / size);
    }

    /** The undirected graph of Chen and Saad's Table I, whose "edges" are matrix entries. */
    static Planted tableOne(long seed) {
        return planted(100, 0, 1000, new int[][] {{25, 0, 210}, {30, 0, 275}, {20, 0, 145}}, seed);
    }

    static Planted tableOneBipartite(long seed) {
        return planted(100, 170, 1940, new int[][] {{20, 40, 370}, {20, 35, 280}, {17, 30, 260}, {15, 45, 340}}, seed);
    }

    /** Each block is {left vertices, right vertices, edges}; the other edges fall outside the blocks. */
    private static Planted planted(int left, int right, int edges, int[][] blocks, long seed) {
        Random random = Vertices.random(seed, 99);
        List<Integer> vertexAt =
                new ArrayList<>(IntStream.range(0, left + right).boxed().toList());
        Collections.shuffle(vertexAt, random);
        int[] blockOf = new int[left + right];
        Arrays.fill(blockOf, blocks.length);
        int[] missingOf = new int[blocks.length + 1];
        missingOf[blocks.length] = edges;
        List<int[]> groups = new ArrayList<>();
        double minDensity = 1;
        for (int block = 0, nextLeft = 0, nextRight = left; block < blocks.length; block++) {
            int[] shape = blocks[block];
            int[] positions = IntStream.concat(
                            IntStream.range(nextLeft, nextLeft += shape[0]),
                            IntStream.range(nextRight, nextRight += shape[1]))
                    .toArray();
            for (int position : positions) {
                blockOf[position] = block;
            }
            groups.add(Arrays.stream(positions).map(vertexAt::get).sorted().toArray());
            missingOf[block] = shape[2];
            missingOf[blocks.length] -= shape[2];
            minDensity = Math.min(
                    minDensity, shape[2] / (right > 0 ? shape[0] * shape[1] : shape[0] * (shape[0] - 1) / 2.0));
        }
        GraphBuilder builder = builder(left + right);
        List<int[]> pairs = new ArrayList<>();
        for (int a = 0; a < left; a++) {
            if (right > 0) {
                builder.addLeftVertex(name(vertexAt.get(a)));
            }
            for (int b = right > 0 ? left : a + 1; b < left + right; b++) {
                pairs.add(new int[] {a, b});
            }
        }
        Collections.shuffle(pairs, random);
        for (int[] pair : pairs) {
            if (missingOf[blockOf[pair[0]] == blockOf[pair[1]] ? blockOf[pair[0]] : blocks.length]-- > 0) {
                builder.add(name(vertexAt.get(pair[0])), name(vertexAt.get(pair[1])), 1);
            }
        }
        return new Planted(builder.build(), groups, minDensity);
    }

    /** For each planted group, the mean over 100 graphs of the F-score of the subgraph that matches it best. */
    static double[] meanScores(LongFunction<Planted> generator, Function<Graph, Dendrogram> algorithm) {
        double[] means = new double[generator.apply(0).groups().size()];
        for (int seed = 0; seed < 100; seed++) {
            Planted planted = generator.apply(seed);
            List<Subgraph> found = algorithm.apply(planted.graph()).cut(planted.minDensity(), 2);
            for (int i = 0; i < means.length; i++) {
                int[] group = planted.groups().get(i);
                means[i] += found.stream()
                                .mapToDouble(subgraph -> score(group, subgraph.members()))
                                .max()
                                .orElse(0)
                        / 100;
            }
        }
        return means;
    }

    private static double score(int[] group, int[] found) {
        long shared = Arrays.stream(found)
                .filter(vertex -> Arrays.binarySearch(group, vertex) >= 0)
                .count();
        return 2.0 * shared / (group.length + found.length);
    }

    static double[][] matrix(Graph graph) {
        double[][] matrix = new double[graph.vertexCount()][graph.vertexCount()];
        for (int vertex = 0; vertex < matrix.length; vertex++) {
            for (int entry = graph.start(vertex); entry < graph.end(vertex); entry++) {
                matrix[vertex][graph.neighbor(entry)] = graph.weight(entry);
            }
        }
        return matrix;
    }

    static void forEachSubset(int size, int k, Consumer<int[]> subsets) {
        for (int mask = 0; mask < 1 << size; mask++) {
            if (Integer.bitCount(mask) == k) {
                subsets.accept(BitSet.valueOf(new long[] {mask}).stream().toArray());
            }
        }
    }

    static long mostEdgesByBruteForce(Graph graph, int k) {
        long[] most = {0};
        forEachSubset(
                graph.vertexCount(),
                k,
                subset -> most[0] = Math.max(most[0], Subgraph.of(graph, subset).edges()));
        return most[0];
    }

    static <T> T onCores(int cores, Callable<T> work) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(cores);
        try {
            return pool.submit(work).get();
        } finally {
            pool.shutdown();
        }
    }
}
