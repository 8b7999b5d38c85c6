package org.dengraph.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dengraph.model.dense.Hierarchy;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.Subgraph;
import org.dengraph.model.graph.Graph;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.CommonOps_MT_DSCC;

/** Times all of {@code hierarchy} beside EJML's square of the adjacency matrix, and runs a web graph in a small heap. */
public final class HierarchyBenchmark {
    private static final int RUNS = 5;

    private HierarchyBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (String name : List.of("foldoc.net.gz", "hep-th-new.net.gz")) {
            PublicFiles.graph(name).ifPresent(graph -> compare(name, graph));
        }
        Optional<Path> web = PublicFiles.find("graphs/NDwww.net.gz");
        if (web.isPresent()) {
            runInSmallHeap(web.get());
        }
    }

    private static void compare(String name, Graph graph) {
        DMatrixSparseCSC matrix = adjacency(graph);
        Timed<List<Subgraph>> ours =
                Timed.median(RUNS, () -> Hierarchy.of(graph, 1, Progress.NONE).cut(0.2, 3));
        Timed<Integer> serial = Timed.median(RUNS, () -> CommonOps_DSCC.mult(matrix, matrix, null).nz_length);
        Timed<Integer> parallel = Timed.median(RUNS, () -> CommonOps_MT_DSCC.mult(matrix, matrix, null).nz_length);
        System.out.printf(
                "%s: hierarchy %.3f s (%,d subgraphs); EJML's product of %,d entries %.3f s (%.1fx), on all cores %.3f s (%.1fx)%n",
                name,
                ours.seconds(),
                ours.result().size(),
                serial.result(),
                serial.seconds(),
                serial.seconds() / ours.seconds(),
                parallel.seconds(),
                parallel.seconds() / ours.seconds());
    }

    private static DMatrixSparseCSC adjacency(Graph graph) {
        int size = graph.vertexCount();
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, 2 * graph.edgeCount());
        matrix.nz_length = 2 * graph.edgeCount();
        Arrays.setAll(matrix.col_idx, column -> column == 0 ? 0 : graph.end(column - 1));
        Arrays.setAll(matrix.nz_rows, graph::neighbor);
        Arrays.fill(matrix.nz_values, 1);
        matrix.indicesSorted = true;
        return matrix;
    }

    private static void runInSmallHeap(Path file) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        PublicFiles.ROOT.resolve("bin/dengraph").toString(),
                        "analyze",
                        "hierarchy",
                        "--tau",
                        "30",
                        file.toString())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT);
        command.environment().put("DENGRAPH_NO_BUILD", "1");
        command.environment().put("JAVA_OPTS", "-Xmx4g");
        long startNanos = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IllegalStateException(command.command() + " failed");
        }
        System.out.printf(
                "NDwww at tau 30 in a 4 GB heap, start-up and reading included: %.1f s%n",
                (System.nanoTime() - startNanos) / 1e9);
    }
}
