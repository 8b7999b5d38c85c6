package org.dengraph.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.page.Page;

/** A client that holds every answer against the OpenAPI file. */
public final class Api {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final HttpClient client = HttpClient.newHttpClient();
    private final Map<String, Schema> schemaOf = new HashMap<>();
    private final Set<String> unusedPaths = new TreeSet<>();
    private final String url;
    private final JsonNode description;

    /** Takes the server's address from what a command has printed. */
    public Api(String printed) throws IOException {
        Matcher address = Pattern.compile("http://127\\.0\\.0\\.1:[0-9]+").matcher(printed);
        assertThat(address.find()).as(printed).isTrue();
        url = address.group();
        description = MAPPER.readTree(Page.resource("/openapi.json"));
        description.get("paths").fieldNames().forEachRemaining(unusedPaths::add);
    }

    public String url() {
        return url;
    }

    /** The described paths that this client has not asked for. */
    public Set<String> unusedPaths() {
        return unusedPaths;
    }

    public JsonNode get(String path) throws IOException, InterruptedException {
        return get(path, 200);
    }

    public JsonNode get(String path, int status) throws IOException, InterruptedException {
        HttpResponse<String> response = send(path, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(path + ": " + response.body()).isEqualTo(status);
        JsonNode described = operation(path).at("/responses/" + status);
        described = described.has("$ref")
                ? description.at(described.get("$ref").asText().substring(1))
                : described;
        JsonNode body = MAPPER.readTree(response.body());
        String reference =
                described.at("/content/application~1json/schema/$ref").asText();
        assertThat(reference).as("the schema of " + path + " " + status).isNotEmpty();
        assertThat(schemaOf.computeIfAbsent(reference, this::schema).validate(body))
                .as(path)
                .isEmpty();
        return body;
    }

    public <T> HttpResponse<T> send(String path, HttpResponse.BodyHandler<T> handler, String... headers)
            throws IOException, InterruptedException {
        operation(path);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path));
        return client.send((headers.length == 0 ? request : request.headers(headers)).build(), handler);
    }

    private JsonNode operation(String path) {
        for (Map.Entry<String, JsonNode> described : description.get("paths").properties()) {
            if (path.matches(described.getKey().replaceAll("\\{\\w+}", "[^/]+") + "(\\?.*)?")) {
                unusedPaths.remove(described.getKey());
                return described.getValue().get("get");
            }
        }
        throw new AssertionError(path + " is not in the OpenAPI file");
    }

    /** A field that the file does not describe is a violation too. */
    private Schema schema(String reference) {
        ObjectNode schema = MAPPER.createObjectNode().put("$ref", reference).put("unevaluatedProperties", false);
        schema.set("$defs", description.at("/components/schemas"));
        String text = schema.toString().replace("#/components/schemas", "#/$defs");
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(text);
    }
}
