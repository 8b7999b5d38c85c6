package org.dengraph.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dengraph.model.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpannogramTest {
    private static final int SIZE = 11;

    /** Every other case has small whole entries, which gives twins and many ties. */
    private static Spectrum lowRank(int rank, int seed, boolean positive) {
        Random random = Vertices.random(seed, rank);
        double[][] vectors = new double[rank][];
        Arrays.setAll(
                vectors,
                i -> seed % 2 == 0
                        ? Vectors.gaussian(SIZE, random)
                        : random.ints(SIZE, -1, 2).asDoubleStream().toArray());
        return new Spectrum(
                IntStream.range(0, rank)
                        .mapToDouble(i -> (positive || i % 2 == 0 ? 1 : -1) * (9.0 - i))
                        .toArray(),
                vectors,
                true);
    }

    private static double bilinear(Spectrum spectrum, int[] left, int[] right) {
        double sum = 0;
        for (int i = 0; i < spectrum.rank(); i++) {
            double[] vector = spectrum.vectors()[i];
            sum += spectrum.values()[i]
                    * Arrays.stream(left).mapToDouble(row -> vector[row]).sum()
                    * Arrays.stream(right).mapToDouble(row -> vector[row]).sum();
        }
        return sum;
    }

    private static void assertOptimal(Spannogram spannogram, int k, ToDoubleFunction<int[]> value, String description) {
        double[] best = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int part = 0; part < spannogram.parts(); part++) {
            spannogram.forEach(part, () -> {}, set -> {
                assertThat(Arrays.stream(set).distinct().count()).isEqualTo(k);
                best[0] = Math.max(best[0], value.applyAsDouble(set));
            });
        }
        Graphs.forEachSubset(SIZE, k, set -> best[1] = Math.max(best[1], value.applyAsDouble(set)));
        assertThat(best[0]).as(description).isCloseTo(best[1], within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void exactSearchEqualsBruteForceWithPositiveEigenvalues(int rank) {
        for (int seed = 0; seed < 18; seed++) {
            Spectrum spectrum = lowRank(rank, seed, true);
            int k = 2 + seed / 2;
            assertOptimal(
                    new Spannogram(spectrum, null, k, SIZE, 0, seed),
                    k,
                    set -> bilinear(spectrum, set, set),
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void exactSearchEqualsBruteForceBetweenTwoSides(int rank) {
        for (int seed = 0; seed < 18; seed++) {
            Spectrum spectrum = lowRank(rank, seed, false);
            int k = 2 + seed / 2;
            BitSet left = new BitSet();
            left.set(0, 3 + seed % 5);
            ToDoubleFunction<int[]> across = set -> {
                int[] inLeft = Arrays.stream(set).filter(left::get).toArray();
                int[] inRight = Arrays.stream(set).filter(row -> !left.get(row)).toArray();
                return inLeft.length * inRight.length == 0
                        ? Double.NEGATIVE_INFINITY
                        : bilinear(spectrum, inLeft, inRight);
            };
            assertOptimal(new Spannogram(spectrum, left, k, SIZE, 0, seed), k, across, "seed " + seed);
        }
    }

    @Test
    void exactSearchIsOptimalOnGraphsOfLowRank() {
        // Complete tripartite: rank 3 with two negative eigenvalues. Two bicliques: bipartite with rank 2.
        Graph tripartite = Graphs.of(12, (a, b) -> Math.min(a / 2, 2) != Math.min(b / 2, 2));
        Graph bicliques = Graphs.of(14, (a, b) -> b < 8 ? a < 2 && b >= 2 : a >= 8 && a < 11 && b >= 11);
        for (Graph graph : List.of(tripartite, bicliques)) {
            for (int k = 2; k <= 8; k++) {
                DensestK.Options options = new DensestK.Options(List.of(k), DensestK.Method.SPANNOGRAM, 3, 0, 0, 1);
                assertThat(DensestK.find(graph, options, Progress.NONE)
                                .get(0)
                                .subgraph()
                                .edges())
                        .as("k = %d", k)
                        .isEqualTo(Graphs.mostEdgesByBruteForce(graph, k));
            }
        }
    }

    @Test
    void sparseEigenvaluesEqualTheDenseOnes() {
        Random random = new Random(1);
        Graph graph = Graphs.of(300, (a, b) -> random.nextDouble() < (a / 50 == b / 50 ? 0.2 + a / 500.0 : 0.01));
        Lanczos lanczos = new Lanczos(graph, Progress.NONE);
        Spectrum spectrum = lanczos.leading(4, random);
        double[] exact = Spectrum.ofDense(Graphs.matrix(graph), 300).values();

        assertThat(spectrum.values()).containsExactly(Arrays.copyOf(exact, 4), within(1e-8));
        assertThat(lanczos.residual(spectrum)).isLessThan(1e-4);
        assertThat(lanczos.normOutside(spectrum, random)).isBetween(exact[4], 1.05 * exact[4]);
    }

    @Test
    void repeatedEigenvalueShowsInTheNormOutside() {
        Lanczos lanczos = new Lanczos(Graphs.cliques(12, 9), Progress.NONE);
        Spectrum spectrum = lanczos.leading(3, new Random(1));

        assertThat(spectrum.values()).containsExactly(new double[] {8, 8, 8}, within(1e-9));
        assertThat(lanczos.normOutside(spectrum, new Random(2))).isBetween(8.0, 8.4);
    }
}
