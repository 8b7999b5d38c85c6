package org.dengraph.app.graphfile;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.graphfile.Weights.Weight;
import org.dengraph.model.graph.Graph;

/** Pajek: arcs, edges, their lists and matrices, in one or two modes. Of a project file, the first network is read. */
final class PajekReader {
    private static final Set<String> LINK_SECTIONS = Set.of("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix");
    private static final Set<String> OTHER_OBJECTS =
            Set.of("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy");

    private final BufferedReader in;
    private final GraphCollector draft;
    private int vertices = -1;
    private int firstMode;
    private long matrixCells;

    PajekReader(BufferedReader in, GraphCollector draft) {
        this.in = in;
        this.draft = draft;
    }

    Graph read() throws IOException {
        String section = "";
        boolean inOtherObject = false;
        for (List<String> words = WordReader.nextLine(in, draft);
                !words.isEmpty();
                words = WordReader.nextLine(in, draft)) {
            String first = words.get(0).toLowerCase(Locale.ROOT);
            // A project may list partitions and vectors, each with a *Vertices line of its own, before its network.
            inOtherObject =
                    vertices < 0 && !first.equals("*network") && (inOtherObject || OTHER_OBJECTS.contains(first));
            if (inOtherObject) {
                continue;
            }
            if (!words.get(0).startsWith("*")) {
                readLine(section, words);
                continue;
            }
            checkMatrixIsWhole();
            section = first;
            if (section.equals("*vertices") && vertices < 0) {
                vertices =
                        draft.whole(words.size() > 1 ? words.get(1) : "", 0, Integer.MAX_VALUE, "number of vertices");
                firstMode = words.size() > 2 ? draft.whole(words.get(2), 0, vertices, "size of the first mode") : 0;
                draft.addNumbered("", vertices);
                draft.putLeft(0, firstMode);
            } else if (vertices >= 0 && (OTHER_OBJECTS.contains(section) || section.equals("*vertices"))) {
                draft.warn("only the first network is read");
                break;
            } else if (!section.equals("*network") && (vertices < 0 || !LINK_SECTIONS.contains(section))) {
                throw draft.mistake(
                        "expected " + (vertices < 0 ? "*Vertices" : "*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix")
                                + "; got " + Excerpt.of(words.get(0)));
            }
        }
        checkMatrixIsWhole();
        if (vertices < 0) {
            throw draft.unreadable("is not a Pajek network: it has no *Vertices line");
        }
        return draft.finish("Pajek");
    }

    private void readLine(String section, List<String> words) {
        switch (section) {
            case "*vertices" -> draft.label(vertex(words.get(0)), words.size() > 1 ? words.get(1) : null);
            case "*arcs", "*edges" -> {
                // A link may start with the number of its relation, and its weight may give way to a colour.
                int first = words.get(0).endsWith(":") ? 1 : 0;
                if (words.size() < first + 2) {
                    throw draft.mistake("a link needs two vertices");
                }
                String weight = words.size() > first + 2 && Weights.isNumber(words.get(first + 2))
                        ? words.get(first + 2)
                        : null;
                draft.link(
                        vertex(words.get(first)),
                        vertex(words.get(first + 1)),
                        draft.weight(weight),
                        section.equals("*arcs"));
            }
            case "*arcslist", "*edgeslist" -> {
                int source = vertex(words.get(0));
                words.stream()
                        .skip(1)
                        .forEach(target -> draft.link(source, vertex(target), Weight.ONE, section.equals("*arcslist")));
            }
            case "*matrix" -> words.forEach(this::readCell);
            default -> {}
        }
    }

    private void readCell(String text) {
        if (matrixCells == matrixSize() || !Weights.isNumber(text)) {
            throw draft.mistake(
                    "the matrix needs " + matrixSize() + " numbers, and " + Excerpt.of(text) + " is none of them");
        }
        int columns = vertices - firstMode;
        Weight weight = draft.weight(text);
        if (weight.value() != 0) {
            draft.link(
                    (int) (matrixCells / columns), firstMode + (int) (matrixCells % columns), weight, firstMode == 0);
        }
        matrixCells++;
    }

    private long matrixSize() {
        return (long) (firstMode == 0 ? vertices : firstMode) * (vertices - firstMode);
    }

    private void checkMatrixIsWhole() {
        if (matrixCells > 0 && matrixCells < matrixSize()) {
            throw draft.mistake("the matrix ends after " + matrixCells + " of its " + matrixSize() + " numbers");
        }
        matrixCells = 0;
    }

    private int vertex(String number) {
        return draft.whole(number, 1, vertices, "vertex") - 1;
    }
}
