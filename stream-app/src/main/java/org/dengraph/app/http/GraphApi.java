package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.View;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.model.Names;

/** The paths under {@code /api/v1/graphs}: checks a request, and leaves the answer to the view. */
final class GraphApi {
    private static final Pattern GRAPH = Pattern.compile("[A-Za-z0-9._-]+");
    private static final int MAX_PAGE = 10_000;
    private static final int USUAL_PAGE = 100;
    private static final int TIMELINE_COLUMNS = 400;

    private final View view;
    private final ChangeStream stream;

    GraphApi(View view) {
        this.view = view;
        stream = new ChangeStream(view);
    }

    /** The segments are those after {@code graphs}, still percent-encoded. */
    void serve(Exchange exchange, List<String> segments) throws IOException {
        if (segments.isEmpty()) {
            exchange.sendJson(
                    200, graphs(new Parameters(exchange, "after", "limit")).fields());
            return;
        }
        String graph = Parameters.decode("graph", segments.get(0));
        if (!GRAPH.matcher(graph).matches()) {
            throw Refusal.mistake("graph", "takes letters, digits, '.', '_' and '-'; got '" + graph + "'");
        }
        List<String> path = segments.subList(1, segments.size());
        if (path.equals(List.of("changes", "stream"))) {
            stream.serve(exchange, graph);
        } else {
            exchange.sendJson(200, view.read(graph, query(exchange, path)).fields());
        }
    }

    private static Function<GraphView, JsonObject> query(Exchange exchange, List<String> path) {
        String shape = path.size() < 2
                ? String.join("", path)
                : path.get(0) + "/*" + (path.size() == 2 ? "" : "/" + String.join("/", path.subList(2, path.size())));
        return switch (shape) {
            case "" -> {
                Parameters.requireNone(exchange);
                yield graph -> describe(graph.totals());
            }
            case "communities" -> communities(new Parameters(exchange, "after", "limit"));
            case "communities/*" -> community(id(path), new Parameters(exchange, "after", "limit"));
            case "communities/*/network" -> network(id(path), new Parameters(exchange, "around", "limit"));
            case "actors" -> search(new Parameters(exchange, "search", "limit"));
            case "actors/*" -> actor(path.get(1), new Parameters(exchange, "after", "limit"));
            case "changes" -> changes(new Parameters(exchange, "after", "limit"));
            case "timeline" -> timeline(new Parameters(exchange, "from", "to"));
            case "dense-subgraphs" -> denseSubgraphs(new Parameters(exchange, "limit"));
            default -> throw Refusal.noSuchPath();
        };
    }

    private JsonObject graphs(Parameters parameters) {
        int limit = parameters.limit(1000, MAX_PAGE);
        List<GraphView.Totals> graphs = view.graphs(parameters.text("after"), limit + 1);
        List<?> page = graphs.stream()
                .limit(limit)
                .map(totals -> describe(totals).fields())
                .toList();
        return new JsonObject()
                .with("graphs", page)
                .with("next", graphs.size() > limit ? graphs.get(limit - 1).graph() : null);
    }

    private static Function<GraphView, JsonObject> communities(Parameters parameters) {
        int limit = parameters.limit(USUAL_PAGE, MAX_PAGE);
        String after = parameters.optional("after");
        if (after == null) {
            return graph -> graph.communities(Long.MAX_VALUE, 0, limit);
        }
        if (!after.matches("[0-9]{1,18}-[0-9]{1,18}")) {
            throw Refusal.mistake("after", "must be the 'next' of the page before; got '" + after + "'");
        }
        String[] sizeAndId = after.split("-", 2);
        return graph -> graph.communities(Long.parseLong(sizeAndId[0]), Long.parseLong(sizeAndId[1]), limit);
    }

    private static Function<GraphView, JsonObject> community(long id, Parameters parameters) {
        int limit = parameters.limit(MAX_PAGE, MAX_PAGE);
        return graph -> graph.community(id, parameters.text("after"), limit);
    }

    private static Function<GraphView, JsonObject> network(long id, Parameters parameters) {
        int limit = parameters.limit(150, 1000);
        return graph -> graph.network(id, Names.normalize(parameters.text("around")), limit);
    }

    private static Function<GraphView, JsonObject> search(Parameters parameters) {
        int limit = parameters.limit(20, 1000);
        return graph -> graph.search(Names.normalize(parameters.text("search")), limit);
    }

    private static Function<GraphView, JsonObject> actor(String segment, Parameters parameters) {
        int limit = parameters.limit(MAX_PAGE, MAX_PAGE);
        String name = Names.normalize(Parameters.decode("name", segment));
        if (name.isEmpty() || name.getBytes(UTF_8).length > EventRules.MAX_NAME_BYTES) {
            throw Refusal.mistake("name", "must have 1 to " + EventRules.MAX_NAME_BYTES + " bytes");
        }
        return graph -> graph.actor(name, parameters.text("after"), limit);
    }

    private static Function<GraphView, JsonObject> changes(Parameters parameters) {
        int limit = parameters.limit(1000, MAX_PAGE);
        long after = parameters.number("after", 0);
        return graph -> graph.changes(after, limit);
    }

    private static Function<GraphView, JsonObject> timeline(Parameters parameters) {
        long fromMillis = parameters.timeMillis("from", Long.MIN_VALUE);
        long toMillis = parameters.timeMillis("to", Long.MAX_VALUE);
        if (toMillis < fromMillis) {
            throw Refusal.mistake("to", "must not be before from");
        }
        return graph -> graph.timeline(fromMillis, toMillis, TIMELINE_COLUMNS);
    }

    private static Function<GraphView, JsonObject> denseSubgraphs(Parameters parameters) {
        int limit = parameters.limit(USUAL_PAGE, MAX_PAGE);
        return graph -> graph.denseSubgraphs(limit);
    }

    private static long id(List<String> path) {
        return Parameters.number("id", Parameters.decode("id", path.get(1)), 0, Long.MAX_VALUE);
    }

    private static JsonObject describe(GraphView.Totals totals) {
        return new JsonObject()
                .with("graph", totals.graph())
                .with("seq", totals.seq())
                .withTime("time", totals.timeMillis())
                .with("communities", totals.communities())
                .with("members", totals.members())
                .with("largest", totals.largest());
    }
}
