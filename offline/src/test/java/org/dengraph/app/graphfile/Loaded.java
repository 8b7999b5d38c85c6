package org.dengraph.app.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dengraph.app.output.Console;
import org.dengraph.model.graph.Graph;

/** What the readers make of a file. */
record Loaded(Graph graph, String err) {
    static Loaded of(String text) {
        return of(text.getBytes(UTF_8));
    }

    static Loaded of(byte[] bytes) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream(), err, Map.of(), "");
        Graph graph = GraphFile.read(Path.of("-"), console);
        return new Loaded(graph, err.toString(UTF_8));
    }

    /** Written like {@code a-b, b>c:2.5, d}: edges, arcs with their pair's weight unless it is 1, and lone vertices. */
    String links() {
        List<String> links = new ArrayList<>();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (graph.degree(vertex) == 0) {
                links.add(graph.name(vertex));
            }
            for (int entry = graph.start(vertex); entry < graph.end(vertex); entry++) {
                if (graph.isDirected() ? graph.isArc(entry) : vertex < graph.neighbor(entry)) {
                    String weight = BigDecimal.valueOf(graph.weight(entry))
                            .stripTrailingZeros()
                            .toPlainString();
                    links.add(graph.name(vertex)
                            + (graph.isDirected() ? ">" : "-")
                            + graph.name(graph.neighbor(entry))
                            + (weight.equals("1") ? "" : ":" + weight));
                }
            }
        }
        return String.join(", ", links);
    }
}
