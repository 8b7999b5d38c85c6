package org.dengraph.model.dense;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of rows with the largest cosines in a sparse symmetric matrix.
 *
 * <p>The product is computed a row at a time, above the diagonal only, and a pair is dropped at once unless it beats
 * the lowest that is still wanted. Blocks of rows run in parallel but join the list in order, so ties go to the lower
 * row on any number of cores. Scores are squared cosines: for a 0/1 matrix they are ratios of integers, so that equal
 * cosines are equal floats.
 */
final class Cosines {
    private static final int PRODUCTS_PER_BLOCK = 1 << 18;
    private static final int BLOCKS_PER_WORKER = 8;

    private final int size;
    private final int[] startOf;
    private final int[] columns;
    private final float @Nullable [] values;
    /** For each entry (row, column), where the entry (column, row) is. */
    private final int[] mirrorOf;

    private final float[] squaredNormOf;

    /** The adjacency matrix, with the square roots of some pairs' scores as further entries. */
    Cosines(Graph graph, Pairs... filledIn) {
        size = graph.vertexCount();
        startOf = new int[size + 1];
        Pairs links = new Pairs();
        for (Pairs pairs : filledIn) {
            links.drain(pairs, 0);
        }
        boolean weighted = links.size() > 0;
        for (int link = 0; link < links.size(); link++) {
            startOf[links.first(link) + 1]++;
            startOf[links.second(link) + 1]++;
        }
        for (int row = 0; row < size; row++) {
            startOf[row + 1] += startOf[row] + graph.degree(row);
        }
        columns = new int[startOf[size]];
        values = weighted ? new float[columns.length] : null;
        fill(graph, links);

        mirrorOf = new int[columns.length];
        squaredNormOf = new float[size];
        int[] next = startOf.clone();
        for (int row = 0; row < size; row++) {
            for (int entry = startOf[row]; entry < startOf[row + 1]; entry++) {
                mirrorOf[entry] = next[columns[entry]]++;
                squaredNormOf[row] += values == null ? 1 : values[entry] * values[entry];
            }
        }
    }

    private void fill(Graph graph, Pairs links) {
        if (values == null) {
            Arrays.setAll(columns, graph::neighbor);
            return;
        }
        long[] packed = new long[columns.length];
        int[] next = startOf.clone();
        for (int link = 0; link < links.size(); link++) {
            int bits = Float.floatToRawIntBits((float) Math.sqrt(links.score(link)));
            packed[next[links.first(link)]++] = (long) links.second(link) << 32 | bits;
            packed[next[links.second(link)]++] = (long) links.first(link) << 32 | bits;
        }
        for (int row = 0; row < size; row++) {
            for (int entry = graph.start(row); entry < graph.end(row); entry++) {
                packed[next[row]++] = (long) graph.neighbor(entry) << 32 | Float.floatToRawIntBits(1);
            }
            Arrays.sort(packed, startOf[row], startOf[row + 1]);
        }
        for (int entry = 0; entry < packed.length; entry++) {
            columns[entry] = (int) (packed[entry] >> 32);
            values[entry] = Float.intBitsToFloat((int) packed[entry]);
        }
    }

    int entries() {
        return columns.length;
    }

    /** The {@code count} most similar pairs whose lower row is one of {@code rows}, in no useful order. */
    Pairs highest(int count, IntPredicate rows, Progress progress) {
        IntArrayList blockStarts = blockStarts();
        int blocks = blockStarts.size() - 1;
        int workers = Math.min(Parallel.workers(), Math.max(1, blocks));
        Accumulator[] accumulators = new Accumulator[workers];
        Arrays.setAll(accumulators, worker -> new Accumulator());
        Pairs[] found = new Pairs[workers * BLOCKS_PER_WORKER];
        Arrays.setAll(found, block -> new Pairs());

        Pairs best = new Pairs();
        int capacity = count + Math.max(count / 2, 2 * PRODUCTS_PER_BLOCK);
        float floor = 0;
        // Nothing beats a cosine of 1, which ends the search among the many leaves of a hub.
        for (int wave = 0; wave < blocks && floor < 1; wave += found.length) {
            progress.report("similarities", wave, blocks);
            int firstBlock = wave;
            float waveFloor = floor;
            Parallel.forEach(workers, Math.min(found.length, blocks - wave), (worker, block) -> {
                int end = blockStarts.getInt(firstBlock + block + 1);
                for (int row = blockStarts.getInt(firstBlock + block); row < end; row++) {
                    if (rows.test(row)) {
                        accumulators[worker].collect(row, waveFloor, found[block]);
                    }
                }
            });
            for (Pairs pairs : found) {
                if (best.size() + pairs.size() > capacity) {
                    floor = best.keepHighest(count);
                }
                best.drain(pairs, capacity);
            }
        }
        best.keepHighest(count);
        return best;
    }

    private IntArrayList blockStarts() {
        IntArrayList starts = IntArrayList.of(0);
        long products = 0;
        for (int row = 0; row < size; row++) {
            for (int entry = startOf[row]; entry < startOf[row + 1]; entry++) {
                products += startOf[columns[entry] + 1] - mirrorOf[entry];
            }
            if (products >= PRODUCTS_PER_BLOCK || row == size - 1) {
                starts.add(row + 1);
                products = 0;
            }
        }
        return starts;
    }

    /** One worker's row of the product. */
    private final class Accumulator {
        private final float[] dotOf = new float[size];
        private final int[] touched = new int[size + 1];

        void collect(int row, float floor, Pairs found) {
            int touchedCount = 0;
            for (int entry = startOf[row]; entry < startOf[row + 1]; entry++) {
                touchedCount = addRow(entry, touchedCount);
            }
            double squaredNorm = squaredNormOf[row];
            double scaledFloor = floor * squaredNorm;
            for (int i = 0; i < touchedCount; i++) {
                int other = touched[i];
                double dot = dotOf[other];
                dotOf[other] = 0;
                if (dot * dot > scaledFloor * squaredNormOf[other]) {
                    float score = (float) (dot * dot / (squaredNorm * squaredNormOf[other]));
                    found.add(row, other, score > 1 ? 1 : score);
                }
            }
        }

        private int addRow(int entry, int touchedBefore) {
            int touchedCount = touchedBefore;
            int end = startOf[columns[entry] + 1];
            for (int at = mirrorOf[entry] + 1; at < end; at++) {
                int other = columns[at];
                float dot = dotOf[other];
                // Whether a row is met for the first time is too random for a branch.
                touched[touchedCount] = other;
                touchedCount += (Float.floatToRawIntBits(dot) - 1) >>> 31;
                dotOf[other] = dot + (values == null ? 1 : values[entry] * values[at]);
            }
            return touchedCount;
        }
    }
}
