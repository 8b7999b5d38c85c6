package org.dengraph.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.EdgeBetweennessCentrality;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Girvan and Newman's clustering on JGraphT's betweenness, cut at the highest modularity. JGraphT's own {@code
 * GirvanNewmanClustering} needs the number of groups beforehand, and would have to start again for each one.
 */
final class EdgeBetweenness {
    private EdgeBetweenness() {}

    /** The weights are distances. Modularity takes their inverses, so that close actors count as strongly tied. */
    static List<Set<String>> cluster(Graph<String, DefaultWeightedEdge> distances) {
        UndirectedModularityMeasurer<String, DefaultWeightedEdge> measurer = new UndirectedModularityMeasurer<>(
                new AsWeightedGraph<>(distances, edge -> 1 / distances.getEdgeWeight(edge), true, false));
        Graph<String, DefaultWeightedEdge> rest = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        Graphs.addGraph(rest, distances);
        Map<DefaultWeightedEdge, Double> scoreOf = new LinkedHashMap<>();
        rest.edgeSet().forEach(edge -> scoreOf.put(edge, 0.0));
        scoreOf.putAll(new EdgeBetweennessCentrality<>(rest).getScores());
        List<Set<String>> best = new ConnectivityInspector<>(rest).connectedSets();
        double bestModularity = measurer.modularity(best);
        while (!scoreOf.isEmpty()) {
            DefaultWeightedEdge cut = Collections.max(scoreOf.keySet(), Comparator.comparing(scoreOf::get));
            scoreOf.remove(cut);
            rest.removeEdge(cut);
            ConnectivityInspector<String, DefaultWeightedEdge> parts = new ConnectivityInspector<>(rest);
            Set<String> touched = new LinkedHashSet<>(parts.connectedSetOf(distances.getEdgeSource(cut)));
            if (touched.addAll(parts.connectedSetOf(distances.getEdgeTarget(cut)))) {
                double modularity = measurer.modularity(parts.connectedSets());
                if (modularity > bestModularity) {
                    best = new ArrayList<>(parts.connectedSets());
                    bestModularity = modularity;
                }
            }
            // Only the component that lost the edge has new shortest paths.
            scoreOf.putAll(new EdgeBetweennessCentrality<>(part(rest, touched)).getScores());
        }
        return best;
    }

    private static Graph<String, DefaultWeightedEdge> part(
            Graph<String, DefaultWeightedEdge> graph, Set<String> vertices) {
        Graph<String, DefaultWeightedEdge> part = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        vertices.forEach(vertex -> Graphs.addAllEdges(part, graph, graph.edgesOf(vertex)));
        return part;
    }
}
