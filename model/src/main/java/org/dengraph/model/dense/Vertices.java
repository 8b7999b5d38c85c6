package org.dengraph.model.dense;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;

/** Ways to choose vertices. Among equal scores the lower vertex wins. */
final class Vertices {
    private Vertices() {}

    static int[] all(int count) {
        int[] vertices = new int[count];
        Arrays.setAll(vertices, vertex -> vertex);
        return vertices;
    }

    /** One of a seed's independent streams. {@link Random}'s numbers are the same in every Java release. */
    static Random random(long seed, long stream) {
        return new Random(HashCommon.murmurHash3(HashCommon.murmurHash3(seed + 1) + stream));
    }

    /** The positions of the {@code count} highest scores, in ascending order, in linear time. */
    static int[] top(double[] scores, int count) {
        int[] chosen = new int[count];
        if (count == 0) {
            return chosen;
        }
        double lowest = select(scores.clone(), scores.length - count);
        int ties = count;
        for (double score : scores) {
            ties -= score > lowest ? 1 : 0;
        }
        for (int position = 0, size = 0; size < count; position++) {
            if (scores[position] > lowest || (scores[position] == lowest && ties-- > 0)) {
                chosen[size++] = position;
            }
        }
        return chosen;
    }

    /** As {@link #top}, but highest first. */
    static int[] ranked(double[] scores, int count) {
        int[] chosen = top(scores, count);
        IntArrays.mergeSort(chosen, (a, b) -> Double.compare(scores[b], scores[a]));
        return chosen;
    }

    /** Hoare's selection of the value that sorting would put at {@code index}. */
    private static double select(double[] values, int index) {
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            double pivot = values[low + Math.floorMod(HashCommon.mix(low + 31 * high), high - low + 1)];
            int up = low;
            int down = high;
            while (up <= down) {
                while (values[up] < pivot) {
                    up++;
                }
                while (values[down] > pivot) {
                    down--;
                }
                if (up <= down) {
                    double swapped = values[up];
                    values[up++] = values[down];
                    values[down--] = swapped;
                }
            }
            low = down < index ? up : low;
            high = index < up ? down : high;
        }
        return values[index];
    }

    /** A vertex and its neighbours of highest degree, at most 100 + 4 k of them, so that a hub costs little. */
    static int[] neighborhood(Graph graph, int center, int k) {
        int start = graph.start(center);
        double[] degreeOf = new double[graph.degree(center)];
        Arrays.setAll(degreeOf, i -> graph.degree(graph.neighbor(start + i)));
        int[] chosen = top(degreeOf, (int) Math.min(degreeOf.length, 100 + 4L * k));
        return IntStream.concat(IntStream.of(center), Arrays.stream(chosen).map(i -> graph.neighbor(start + i)))
                .toArray();
    }

    /** Takes up to {@code count} candidates in their order, and skips each that is a neighbour of one already taken. */
    static int[] spread(Graph graph, int[] candidates, int count) {
        IntArrayList taken = new IntArrayList();
        boolean[] covered = new boolean[graph.vertexCount()];
        for (int i = 0; i < candidates.length && taken.size() < count; i++) {
            int vertex = candidates[i];
            if (!covered[vertex] && graph.degree(vertex) > 0) {
                taken.add(vertex);
                for (int entry = graph.start(vertex); entry < graph.end(vertex); entry++) {
                    covered[graph.neighbor(entry)] = true;
                }
            }
        }
        return taken.toIntArray();
    }
}
