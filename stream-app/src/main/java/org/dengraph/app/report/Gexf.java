package org.dengraph.app.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.Names;
import org.dengraph.model.community.Communities;
import org.dengraph.model.community.Membership;

/** The members of all communities and the close relations among them, in GEXF 1.2, which every Gephi reads. */
public final class Gexf {
    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
              <meta><creator>Dengraph</creator></meta>
              <graph mode="static" defaultedgetype="undirected">
                <attributes class="node">
                  <attribute id="graph" title="graph" type="string"/>
                  <attribute id="role" title="role" type="string"/>
                  <attribute id="community" title="community" type="long"/>
                  <attribute id="communities" title="communities" type="string"/>
                </attributes>
                <attributes class="edge">
                  <attribute id="reason" title="reason" type="string"/>
                </attributes>
                <nodes>
            """;

    /** Says why two actors of a graph are close. */
    @FunctionalInterface
    public interface Reasons {
        String of(String graph, String actor, String other);
    }

    private Gexf() {}

    /** A node's id is its name, after "GRAPH/" if there are several graphs. */
    public static void write(Writer out, SortedMap<String, Communities> graphs, Reasons reasons) throws IOException {
        Map<String, SortedSet<String>> membersOf = new TreeMap<>();
        out.write(HEAD);
        for (Map.Entry<String, Communities> graph : graphs.entrySet()) {
            SortedSet<String> members = new TreeSet<>(Names.ORDER);
            graph.getValue().all().forEach(community -> members.addAll(community.members()));
            membersOf.put(graph.getKey(), members);
            for (String member : members) {
                Membership membership = graph.getValue().membership(member);
                String ids =
                        membership.communities().stream().map(String::valueOf).collect(joining(" "));
                out.write("      <node id=\"" + id(graphs, graph.getKey(), member) + "\" label=\"" + escape(member)
                        + "\"><attvalues>" + value("graph", graph.getKey())
                        + value("role", membership.role().name())
                        + value("community", "" + membership.communities().get(0)) + value("communities", ids)
                        + "</attvalues></node>\n");
            }
        }
        out.write("    </nodes>\n    <edges>\n");
        long edges = 0;
        for (Map.Entry<String, Communities> graph : graphs.entrySet()) {
            SortedSet<String> members = membersOf.getOrDefault(graph.getKey(), new TreeSet<>());
            for (String member : members) {
                for (String other : graph.getValue().closeActors(member)) {
                    if (Names.compare(member, other) < 0 && members.contains(other)) {
                        out.write("      <edge id=\"" + edges++ + "\" source=\"" + id(graphs, graph.getKey(), member)
                                + "\" target=\"" + id(graphs, graph.getKey(), other) + "\"><attvalues>"
                                + value("reason", reasons.of(graph.getKey(), member, other)) + "</attvalues></edge>\n");
                    }
                }
            }
        }
        out.write("    </edges>\n  </graph>\n</gexf>\n");
    }

    /** Backslashes are doubled, so that no name meets the escaped form of another. */
    private static String id(Map<String, ?> graphs, String graph, String actor) {
        return escape((graphs.size() > 1 ? graph + "/" : "") + actor.replace("\\", "\\\\"));
    }

    private static String value(String attribute, String value) {
        return "<attvalue for=\"" + attribute + "\" value=\"" + escape(value) + "\"/>";
    }

    /** XML has no way to write most control characters, so they stand as their JSON escapes. */
    private static String escape(String text) {
        return JsonText.escapeControls(text)
                .replace("\ufffe", "\\ufffe")
                .replace("\uffff", "\\uffff")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
