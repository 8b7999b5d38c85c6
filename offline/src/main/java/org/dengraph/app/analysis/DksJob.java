package org.dengraph.app.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.model.dense.DensestK;
import org.dengraph.model.dense.DensestK.Candidate;
import org.dengraph.model.dense.DensestK.Method;
import org.dengraph.model.dense.Progress;
import org.dengraph.model.dense.TooLargeException;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@link DensestK} as a job, which can also run in shards. */
public final class DksJob extends Job {
    private static final int MAX_SAMPLES = 10_000_000;

    @Option(
            names = "--k",
            order = -49,
            split = ",",
            paramLabel = "N",
            description = "Size of the subgraph; several give one result each (default: 10).")
    List<Integer> sizes = new ArrayList<>(List.of(10));

    @Option(
            names = "--method",
            order = -48,
            paramLabel = "NAME",
            description =
                    "spannogram, peeling, tpower or frank-wolfe alone, or best: all of them, improved by swaps (default: best).")
    String method = "best";

    @Option(
            names = "--rank",
            order = -47,
            paramLabel = "N",
            description = "Eigenvectors for the Spannogram (default: 2 if it is exact or alone, else 5).")
    @Nullable
    Integer rank;

    @Option(
            names = "--samples",
            order = -46,
            paramLabel = "N",
            description = "Random directions that the Spannogram tries (default: 128).")
    int samples = DensestK.DEFAULT_SAMPLES;

    @Option(names = "--exact", order = -45, description = "Try every direction, in time keep^(rank + 1).")
    boolean exact;

    @Option(
            names = "--keep",
            order = -44,
            paramLabel = "N",
            description = "Vertices of highest leverage that the Spannogram looks at (default: 10 k, at least 100).")
    @Nullable
    Integer keep;

    @Override
    public String algorithm() {
        return "dks";
    }

    @Override
    public void validate() {
        require(!sizes.isEmpty(), "--k", "a number", "none");
        sizes.forEach(k -> require(k >= 1, "--k", "at least 1", k));
        require(
                rank == null || (rank >= 1 && rank <= DensestK.MAX_RANK),
                "--rank",
                "from 1 to " + DensestK.MAX_RANK,
                String.valueOf(rank));
        require(samples >= 1 && samples <= MAX_SAMPLES, "--samples", "from 1 to " + MAX_SAMPLES, samples);
        require(
                keep == null || sizes.stream().allMatch(k -> k <= keep),
                "--keep",
                "at least --k",
                String.valueOf(keep));
        Method chosen = method();
        if (exact && chosen != Method.BEST && chosen != Method.SPANNOGRAM) {
            throw new UsageException("--exact is for the Spannogram, which --method " + method + " does not use");
        }
    }

    private Method method() {
        try {
            return Method.valueOf(method.toUpperCase(Locale.ROOT).replace('-', '_'));
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--method must be best, spannogram, peeling, tpower or frank-wolfe; got " + Excerpt.of(method), e);
        }
    }

    private DensestK.Options options() {
        int usualRank = exact || method() != Method.BEST ? 2 : DensestK.DEFAULT_RANK;
        return new DensestK.Options(
                sizes,
                method(),
                Objects.requireNonNullElse(rank, usualRank),
                exact ? 0 : samples,
                Objects.requireNonNullElse(keep, 0),
                seed);
    }

    @Override
    public List<String> fields() {
        return Finding.fieldsWith("upperBound", "k");
    }

    @Override
    public long estimateBytes(Graph graph) {
        return DensestK.estimateBytes(graph, options());
    }

    @Override
    Analysis analyze(Graph graph, Progress progress) {
        return describe(graph, List.of(candidates(graph, 0, 1, progress)), progress);
    }

    /** Runs one of {@code shards} shares of the search, counted from 0. The result is JSON with k numbers for each k. */
    public byte[] searchShard(Graph graph, int shard, int shards, Progress progress) {
        return ShardJson.write(candidates(graph, shard, shards, progress));
    }

    /** Combines the results of all shards, in any order, into exactly what {@link #run} gives on the same graph. */
    public Analysis merge(Graph graph, List<byte[]> shardResults, Progress progress) {
        List<List<Candidate>> shards =
                shardResults.stream().map(ShardJson::read).toList();
        return graph.vertexCount() == 0 ? Analysis.ofEmptyGraph() : describe(graph, shards, progress);
    }

    private List<Candidate> candidates(Graph graph, int shard, int shards, Progress progress) {
        try {
            return DensestK.searchShard(graph, options(), shard, shards, progress);
        } catch (TooLargeException e) {
            throw new UsageException(e.getMessage() + "; lower --rank or --keep, or leave out --exact", e);
        }
    }

    private Analysis describe(Graph graph, List<List<Candidate>> shards, Progress progress) {
        List<Finding> findings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (DensestK.Result result : DensestK.merge(graph, options(), shards, progress)) {
            Finding finding = new Finding(this, 1, graph, result.subgraph())
                    .with("upperBound", result.upperBound())
                    .with("k", result.k());
            findings.add(finding);
            // A subgraph that meets its bound is the best there is, however it was found.
            if (!result.converged() && result.subgraph().averageDegree() < result.upperBound()) {
                finding.with("converged", false);
                notes.add(String.format(
                        Locale.ROOT,
                        "k = %,d: the eigenvectors did not converge, because the eigenvalues lie close together."
                                + " upperBound still holds, but it may be loose and a denser subgraph may exist",
                        result.k()));
            }
            if (result.k() > graph.vertexCount()) {
                notes.add(String.format(
                        Locale.ROOT,
                        "k = %,d is more than the graph's %,d vertices, so the result is the whole graph",
                        result.k(),
                        graph.vertexCount()));
            }
        }
        return new Analysis(findings, notes, null);
    }
}
