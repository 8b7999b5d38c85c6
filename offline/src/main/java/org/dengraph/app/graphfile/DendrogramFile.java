package org.dengraph.app.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dengraph.app.output.Console;
import org.dengraph.app.output.Format;
import org.dengraph.app.output.Printer;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.dense.Dendrogram;
import org.dengraph.model.dense.Dendrogram.Merge;
import org.dengraph.model.graph.Graph;

/** Writes a dendrogram: in Newick or CSV if the file's name says so, and otherwise as JSON Lines. */
public final class DendrogramFile {
    private DendrogramFile() {}

    public static void write(Dendrogram dendrogram, Graph graph, Path path) throws IOException {
        String name = path.toString().toLowerCase(Locale.ROOT);
        try (OutputStream out = Files.newOutputStream(path)) {
            if (name.endsWith(".nwk") || name.endsWith(".newick")) {
                out.write(newick(dendrogram.merges(), graph).getBytes(UTF_8));
                return;
            }
            Console file =
                    new Console(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), Map.of(), "");
            try (Printer rows = Printer.open(
                    name.endsWith(".csv") ? Format.CSV : Format.JSONL,
                    file,
                    "node",
                    "name",
                    "left",
                    "right",
                    "similarity",
                    "size",
                    "edges",
                    "density")) {
                for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                    rows.row(vertex, graph.name(vertex), null, null, null, 1, 0, null);
                }
                for (Merge merge : dendrogram.merges()) {
                    rows.row(
                            merge.node(),
                            null,
                            merge.left(),
                            merge.right(),
                            (float) merge.similarity(),
                            merge.size(),
                            merge.edges(),
                            merge.density());
                }
            }
        }
    }

    /** All trees under one root, with inner nodes labelled by density. A node lies as deep as its similarity is high. */
    private static String newick(List<Merge> merges, Graph graph) {
        int leaves = graph.vertexCount();
        double[] parentSimilarityOf = new double[leaves + merges.size()];
        BitSet roots = new BitSet();
        roots.set(0, parentSimilarityOf.length);
        for (Merge merge : merges) {
            for (int child : new int[] {merge.left(), merge.right()}) {
                parentSimilarityOf[child] = merge.similarity();
                roots.clear(child);
            }
        }
        // Nodes still to write, and the text between them.
        Deque<Object> pending = new ArrayDeque<>();
        roots.stream().forEach(root -> pending.addAll(pending.isEmpty() ? List.of(root) : List.of(",", root)));
        StringBuilder text = new StringBuilder("(");
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (!(next instanceof Integer node)) {
                text.append(next);
            } else if (node < leaves) {
                text.append('\'')
                        .append(JsonText.escapeControls(graph.name(node)).replace("'", "''"))
                        .append("':")
                        .append((float) (1 - parentSimilarityOf[node]));
            } else {
                Merge merge = merges.get(node - leaves);
                text.append('(');
                pending.push(
                        ")" + (float) merge.density() + ":" + (float) (merge.similarity() - parentSimilarityOf[node]));
                pending.push(merge.right());
                pending.push(",");
                pending.push(merge.left());
            }
        }
        return text.append(");\n").toString();
    }
}
