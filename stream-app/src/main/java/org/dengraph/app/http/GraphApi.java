package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.report.MemberTable;
import org.dengraph.app.view.View;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.query.PastQueries;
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
        } else if (path.equals(List.of("members.csv"))) {
            sendMembers(exchange, graph);
        } else {
            exchange.sendJson(200, view.read(graph, query(exchange, path)).fields());
        }
    }

    private void sendMembers(Exchange exchange, String graph) throws IOException {
        Parameters.requireNone(exchange);
        try {
            view.read(graph, state -> {
                MemberTable table = new MemberTable(false, text -> {
                    if (!exchange.isAnswered()) {
                        exchange.addHeader("Content-Disposition", "attachment; filename=\"members.csv\"");
                        exchange.begin(200, "text/csv; charset=utf-8", 0);
                    }
                    if (!exchange.method().equals("HEAD")) {
                        exchange.write(text.getBytes(UTF_8));
                    }
                });
                state.forEachMember((actor, role, community) -> table.add(graph, actor, role, community));
                table.flush();
                return table;
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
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
            case "communities" -> communities(new Parameters(exchange, "after", "limit", "at"));
            case "communities/*" -> community(id(path), new Parameters(exchange, "after", "limit", "at"));
            case "communities/*/network" -> network(id(path), new Parameters(exchange, "around", "limit", "at"));
            case "actors" -> search(new Parameters(exchange, "search", "limit"));
            case "actors/*" ->
                actor(
                        Parameters.actorName("name", Parameters.decode("name", path.get(1))),
                        new Parameters(exchange, "after", "limit", "at"));
            case "actor" -> {
                // A browser resolves the names . and .. in a path, however they are encoded.
                Parameters parameters = new Parameters(exchange, "name", "after", "limit", "at");
                yield actor(parameters.actor("name"), parameters);
            }
            case "path" -> {
                Parameters parameters = new Parameters(exchange, "from", "to");
                yield graph -> graph.path(parameters.actor("from"), parameters.actor("to"));
            }
            case "changes" ->
                changes(new Parameters(exchange, "after", "limit", "actor", "community", "type", "min-size", "until"));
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
        if (after != null && !after.matches("[0-9]{1,18}-[0-9]{1,18}")) {
            throw Refusal.mistake("after", "must be the 'next' of the page before; got '" + after + "'");
        }
        long size = after == null ? Long.MAX_VALUE : Long.parseLong(after.split("-", 2)[0]);
        long id = after == null ? 0 : Long.parseLong(after.split("-", 2)[1]);
        return when(parameters, graph -> graph.communities(size, id, limit), past -> past.communities(size, id, limit));
    }

    /** Asks the past if {@code at} lies before the graph's last step. */
    private static Function<GraphView, JsonObject> when(
            Parameters parameters, Function<GraphView, JsonObject> now, Function<PastQueries, JsonObject> then) {
        long timeMillis = parameters.timeMillis("at", Long.MAX_VALUE);
        return graph -> graph.isPresent(timeMillis) ? now.apply(graph) : then.apply(graph.at(timeMillis));
    }

    private static Function<GraphView, JsonObject> community(long id, Parameters parameters) {
        int limit = parameters.limit(MAX_PAGE, MAX_PAGE);
        String after = parameters.text("after");
        return when(parameters, graph -> graph.community(id, after, limit), past -> past.community(id, after, limit));
    }

    private static Function<GraphView, JsonObject> network(long id, Parameters parameters) {
        int limit = parameters.limit(150, 1000);
        String around = Names.normalize(parameters.text("around"));
        return when(parameters, graph -> graph.network(id, around, limit), past -> past.network(id, around, limit));
    }

    private static Function<GraphView, JsonObject> search(Parameters parameters) {
        int limit = parameters.limit(20, 1000);
        return graph -> graph.search(Names.normalize(parameters.text("search")), limit);
    }

    private static Function<GraphView, JsonObject> actor(String name, Parameters parameters) {
        int limit = parameters.limit(MAX_PAGE, MAX_PAGE);
        return when(parameters, graph -> graph.actor(name, parameters.text("after"), limit), past -> past.actor(name));
    }

    private static Function<GraphView, JsonObject> changes(Parameters parameters) {
        int limit = parameters.limit(1000, MAX_PAGE);
        long after = parameters.number("after", 0);
        ChangeFilter filter = parameters.filter();
        if (parameters.optional("until") == null) {
            return graph -> graph.changes(filter).page(after, limit);
        }
        if (after > 0) {
            throw Refusal.mistake("until", "does not go with after");
        }
        long untilMillis = parameters.text("until").equals("now") ? Long.MAX_VALUE : parameters.timeMillis("until", 0);
        return graph -> graph.changes(filter).latest(untilMillis, limit);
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
