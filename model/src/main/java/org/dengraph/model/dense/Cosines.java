package org.dengraph.model.dense;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHash;
import it.unimi.dsi.fastutil.ints.IntOpenCustomHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Computes the cosines between the rows of a sparse symmetric matrix, and keeps those that a {@link Selection} wants.
 *
 * <p>The product of the matrix with itself is computed a row at a time, above the diagonal only, so it is never held
 * whole. Blocks of rows run in parallel but are handed over in order, so ties go to the lower row on any number of
 * cores. A score is a squared cosine: for a 0/1 matrix that is a ratio of integers, so equal cosines give equal floats.
 */
final class Cosines {
    private static final int PRODUCTS_PER_BLOCK = 1 << 18;
    private static final int BLOCKS_PER_WORKER = 8;

    /** Chooses among the pairs. Workers ask it in parallel, but never while it takes pairs. */
    interface Selection {
        /** No pair with this score or a lower one is wanted any more. */
        default float floor() {
            return 0;
        }

        default boolean wants(int first, int second, float score) {
            return true;
        }

        /** Moves the wanted pairs of the next block of rows out of the list. */
        void take(Pairs found);
    }

    private final int size;
    private final int[] startOf;
    private final int[] columns;
    private final float @Nullable [] values;
    /** For each entry (row, column), where the entry (column, row) is. */
    private final int[] mirrorOf;

    private final float[] squaredNormOf;

    /** Builds the graph's adjacency matrix, and adds an entry for each given pair that holds the pair's cosine. */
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
        Highest highest = new Highest(count);
        select(highest, rows, "similarities", progress);
        highest.best.keepHighest(count);
        return highest.best;
    }

    /** Those of all pairs that join two trees when the pairs merge from the most similar down, in that order. */
    Pairs spanningForest(Progress progress) {
        SpanningForest forest = new SpanningForest(size);
        // A row that equals an earlier one has that row's cosines, so its pairs would join nothing new. Skipping it
        // saves the quadratic work among the leaves of a hub.
        BitSet repeated = repeatedRows();
        select(forest, row -> !repeated.get(row), "all similarities", progress);
        return forest.pairs();
    }

    private void select(Selection selection, IntPredicate rows, String phase, Progress progress) {
        IntArrayList blockStarts = blockStarts(rows);
        int blocks = blockStarts.size() - 1;
        int workers = Math.min(Parallel.workers(), Math.max(1, blocks));
        Accumulator[] accumulators = new Accumulator[workers];
        Arrays.setAll(accumulators, worker -> new Accumulator());
        Pairs[] found = new Pairs[workers * BLOCKS_PER_WORKER];
        Arrays.setAll(found, block -> new Pairs());

        // No cosine is above 1, so the search can end once the floor has reached that.
        for (int wave = 0; wave < blocks && selection.floor() < 1; wave += found.length) {
            progress.report(phase, wave, blocks);
            int firstBlock = wave;
            Parallel.forEach(workers, Math.min(found.length, blocks - wave), (worker, block) -> {
                int end = blockStarts.getInt(firstBlock + block + 1);
                for (int row = blockStarts.getInt(firstBlock + block); row < end; row++) {
                    if (rows.test(row)) {
                        accumulators[worker].collect(row, selection, found[block]);
                    }
                }
            });
            for (Pairs pairs : found) {
                selection.take(pairs);
            }
        }
    }

    private BitSet repeatedRows() {
        IntSet distinct = new IntOpenCustomHashSet(new RowContents());
        BitSet repeated = new BitSet(size);
        for (int row = 0; row < size; row++) {
            repeated.set(row, !distinct.add(row));
        }
        return repeated;
    }

    private IntArrayList blockStarts(IntPredicate rows) {
        IntArrayList starts = IntArrayList.of(0);
        long products = 0;
        for (int row = 0; row < size; row++) {
            for (int entry = startOf[row]; entry < startOf[row + 1] && rows.test(row); entry++) {
                products += startOf[columns[entry] + 1] - mirrorOf[entry];
            }
            if (products >= PRODUCTS_PER_BLOCK || row == size - 1) {
                starts.add(row + 1);
                products = 0;
            }
        }
        return starts;
    }

    /** Keeps a fixed number of the most similar pairs. */
    private static final class Highest implements Selection {
        private final Pairs best = new Pairs();
        private final int count;
        private final int capacity;
        private float floor;

        Highest(int count) {
            this.count = count;
            capacity = count + Math.max(count / 2, 2 * PRODUCTS_PER_BLOCK);
        }

        @Override
        public float floor() {
            return floor;
        }

        @Override
        public void take(Pairs found) {
            if (best.size() + found.size() > capacity) {
                floor = best.keepHighest(count);
            }
            best.drain(found, capacity);
        }
    }

    /** Compares rows by their entries. */
    private final class RowContents implements IntHash.Strategy {
        @Override
        public int hashCode(int row) {
            int hash = 0;
            for (int entry = startOf[row]; entry < startOf[row + 1]; entry++) {
                hash = (hash + columns[entry] + 1) * 0x9e3779b9;
            }
            return hash;
        }

        @Override
        public boolean equals(int row, int other) {
            int from = startOf[row];
            int to = startOf[row + 1];
            return Arrays.equals(columns, from, to, columns, startOf[other], startOf[other + 1])
                    && (values == null || Arrays.equals(values, from, to, values, startOf[other], startOf[other + 1]));
        }
    }

    /** The scratch space in which one worker adds up a row of the product. */
    private final class Accumulator {
        private final float[] dotOf = new float[size];
        private final int[] touched = new int[size + 1];

        void collect(int row, Selection selection, Pairs found) {
            int touchedCount = 0;
            for (int entry = startOf[row]; entry < startOf[row + 1]; entry++) {
                touchedCount = addRow(entry, touchedCount);
            }
            double squaredNorm = squaredNormOf[row];
            double scaledFloor = selection.floor() * squaredNorm;
            for (int i = 0; i < touchedCount; i++) {
                int other = touched[i];
                double dot = dotOf[other];
                dotOf[other] = 0;
                if (dot * dot > scaledFloor * squaredNormOf[other]) {
                    float score = Math.min(1, (float) (dot * dot / (squaredNorm * squaredNormOf[other])));
                    if (selection.wants(row, other, score)) {
                        found.add(row, other, score);
                    }
                }
            }
        }

        private int addRow(int entry, int touchedBefore) {
            int touchedCount = touchedBefore;
            int end = startOf[columns[entry] + 1];
            for (int at = mirrorOf[entry] + 1; at < end; at++) {
                int other = columns[at];
                float dot = dotOf[other];
                // The count grows only if the dot product was still 0, that is, if this row is met for the first
                // time. Arithmetic decides that, because the processor would mispredict a branch.
                touched[touchedCount] = other;
                touchedCount += (Float.floatToRawIntBits(dot) - 1) >>> 31;
                dotOf[other] = dot + (values == null ? 1 : values[entry] * values[at]);
            }
            return touchedCount;
        }
    }
}
