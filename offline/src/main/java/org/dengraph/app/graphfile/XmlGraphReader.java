package org.dengraph.app.graphfile;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.input.source.XmlParsers;
import org.dengraph.model.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * GraphML: a vertex is named by its attribute {@code label} or {@code name}, or else its id, and an edge weighs its
 * {@code weight}. GEXF has the same elements, with the label and the weight as their attributes. Nested graphs are flattened. No DTD or external entity is ever loaded.
 */
final class XmlGraphReader {
    private final XMLStreamReader xml;
    private final GraphCollector draft;
    private final Map<String, String> meaningOfKey = new HashMap<>();
    private final Deque<Integer> openNodes = new ArrayDeque<>();
    private final Deque<Boolean> directedOfOpenGraphs = new ArrayDeque<>();
    private boolean isGexf;
    private String lastKey = "";
    private @Nullable String defaultWeight;
    private @Nullable Edge edge;
    private @Nullable String weight;

    private record Edge(int source, int target, boolean directed) {}

    private XmlGraphReader(XMLStreamReader xml, GraphCollector draft) {
        this.xml = xml;
        this.draft = draft;
    }

    static Graph read(Reader text, GraphCollector draft) throws IOException {
        XMLInputFactory factory = XmlParsers.factory();
        try {
            return new XmlGraphReader(factory.createXMLStreamReader(text), draft).readAll();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException io) {
                throw io;
            }
            draft.atLine(e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
            String problem = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw draft.mistake("the XML is broken: " + problem.replaceAll("[\\p{C}\\s]+", " "));
        }
    }

    private Graph readAll() throws XMLStreamException {
        for (boolean root = true; xml.hasNext(); ) {
            int event = xml.next();
            draft.atLine(xml.getLocation().getLineNumber());
            if (event == XMLStreamConstants.START_ELEMENT) {
                isGexf |= root && xml.getLocalName().equals("gexf");
                if (root && !isGexf && !xml.getLocalName().equals("graphml")) {
                    throw draft.unreadable("is XML, but its root is " + Excerpt.of(xml.getLocalName())
                            + "; save it as GraphML or GEXF");
                }
                root = false;
                open();
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                close();
            }
        }
        return draft.finish(isGexf ? "GEXF" : "GraphML");
    }

    private void open() throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "key" -> {
                lastKey = attribute("id", "");
                meaningOfKey.put(lastKey, attribute("attr.name", lastKey).toLowerCase(Locale.ROOT));
                if (attribute("for", "all").equals("node") && "weight".equals(meaningOfKey.get(lastKey))) {
                    meaningOfKey.put(lastKey, "");
                }
            }
            case "default" ->
                defaultWeight = "weight".equals(meaningOfKey.get(lastKey)) ? xml.getElementText() : defaultWeight;
            case "graph" ->
                directedOfOpenGraphs.push(attribute(isGexf ? "defaultedgetype" : "edgedefault", "undirected")
                        .equals("directed"));
            case "node" -> {
                openNodes.push(vertex("id"));
                draft.label(openNodes.element(), isGexf ? attribute("label", "") : null);
            }
            case "attribute" ->
                meaningOfKey.put(attribute("id", ""), attribute("title", "").toLowerCase(Locale.ROOT));
            case "attvalue" ->
                weight = edge != null && "weight".equals(meaningOfKey.get(attribute("for", "")))
                        ? attribute("value", "")
                        : weight;
            case "edge" -> {
                String directed = attribute(isGexf ? "type" : "directed", String.valueOf(directedOfOpenGraphs.peek()));
                edge = new Edge(
                        vertex("source"),
                        vertex("target"),
                        List.of("true", "1", "directed").contains(directed));
                weight = isGexf ? xml.getAttributeValue(null, "weight") : defaultWeight;
            }
            case "data" -> readData(meaningOfKey.getOrDefault(attribute("key", ""), attribute("key", "")));
            // yEd keeps the label among a node's graphics.
            case "NodeLabel" -> readData("label");
            case "hyperedge" -> throw draft.mistake("a hyperedge cannot be read; only pairs can be linked");
            default -> {}
        }
    }

    private void readData(String meaning) throws XMLStreamException {
        if (edge != null && meaning.equals("weight")) {
            weight = xml.getElementText();
        } else if (edge == null
                && !openNodes.isEmpty()
                && directedOfOpenGraphs.size() == openNodes.size()
                && (meaning.equals("label") || meaning.equals("name"))) {
            StringBuilder label = new StringBuilder();
            for (int event = xml.next();
                    event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT;
                    event = xml.next()) {
                label.append(xml.isCharacters() ? xml.getText() : "");
            }
            draft.label(openNodes.element(), label.toString());
        }
    }

    private void close() {
        switch (xml.getLocalName()) {
            case "graph" -> directedOfOpenGraphs.poll();
            case "node" -> openNodes.poll();
            case "edge" -> {
                if (edge != null) {
                    draft.link(edge.source(), edge.target(), draft.weight(weight), edge.directed());
                }
                edge = null;
            }
            default -> {}
        }
    }

    private int vertex(String attribute) {
        return draft.vertex(EventRules.name(attribute(attribute, ""), xml.getLocalName() + "'s " + attribute));
    }

    private String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
    }
}
