package org.dengraph.app.graphfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.model.graph.Graph;

/**
 * Node-link JSON, as NetworkX and d3 write it. A link names its ends by the nodes' {@code id}, or by their positions if
 * they have none, and weighs its {@code weight} or {@code value}.
 */
final class NodeLinkReader {
    private final JsonParser json;
    private final GraphCollector draft;

    private NodeLinkReader(JsonParser json, GraphCollector draft) {
        this.json = json;
        this.draft = draft;
    }

    static Graph read(Reader text, GraphCollector draft) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            return new NodeLinkReader(json, draft).readAll();
        } catch (JsonProcessingException e) {
            draft.atLine(e.getLocation() == null ? 1 : e.getLocation().getLineNr());
            throw draft.mistake("the JSON is broken or cut short");
        }
    }

    private Graph readAll() throws IOException {
        boolean directed = false;
        boolean hasLinks = false;
        BitSet declared = new BitSet();
        json.nextToken();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            boolean isArray = json.nextToken() == JsonToken.START_ARRAY;
            directed |= key.equals("directed") && json.currentToken() == JsonToken.VALUE_TRUE;
            boolean isLinks = isArray && (key.equals("links") || key.equals("edges"));
            hasLinks |= isLinks;
            for (int position = 0;
                    (isLinks || (isArray && key.equals("nodes"))) && json.nextToken() != JsonToken.END_ARRAY;
                    position++) {
                Map<String, String> fields = scalars();
                if (isLinks) {
                    draft.link(
                            end(fields, "source", "from"),
                            end(fields, "target", "to"),
                            draft.weight(fields.getOrDefault("weight", fields.get("value"))),
                            false);
                } else {
                    int vertex = draft.vertex(EventRules.name(
                            fields.getOrDefault("id", fields.getOrDefault("key", "" + position)), "node's id"));
                    declared.set(vertex);
                    draft.label(vertex, fields.getOrDefault("label", fields.get("name")));
                }
            }
            json.skipChildren();
        }
        int unknown = declared.nextClearBit(0);
        if (!hasLinks || (!declared.isEmpty() && unknown < draft.vertexCount())) {
            throw draft.unreadable(
                    hasLinks
                            ? "has a link to the id " + Excerpt.of(draft.id(unknown)) + ", which no node has"
                            : "is JSON with nodes, but without an array 'links' or 'edges'");
        }
        if (directed) {
            draft.makeArcs();
        }
        return draft.finish("node-link JSON");
    }

    private Map<String, String> scalars() throws IOException {
        draft.atLine(json.currentLocation().getLineNr());
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw draft.mistake("a node or link must be a JSON object");
        }
        Map<String, String> fields = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL) {
                fields.put(key, json.getText());
            }
            json.skipChildren();
        }
        return fields;
    }

    private int end(Map<String, String> link, String key, String otherKey) {
        return draft.vertex(EventRules.name(link.getOrDefault(key, link.getOrDefault(otherKey, "")), "link's " + key));
    }
}
