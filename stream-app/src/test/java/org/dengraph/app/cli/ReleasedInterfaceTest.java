package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.cli.options.SettingSources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * Nothing that release 0.1.0 offered to programs is gone. Routes and records are compared by their descriptions, which
 * other tests hold against what the service really answers and publishes.
 */
class ReleasedInterfaceTest {
    private static final Path RELEASED = PublicData.ROOT.resolve("stream-app/src/test/resources/release-0.1.0");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    @Test
    void everyCommandFlagAndSettingRemains() throws IOException {
        CommandLine root = Main.commandLine("");
        for (String line : Files.readAllLines(RELEASED.resolve("flags.txt"))) {
            List<String> words = List.of(line.split(": ")[0].split(" "));
            List<String> flags = List.of(line.split(": ")[1].split(" "));
            CommandLine command = root;
            for (String word : words.subList(1, words.size())) {
                assertThat(command.getSubcommands()).containsKey(word);
                command = command.getSubcommands().get(word);
            }
            assertThat(command.getCommandSpec().optionsMap().keySet())
                    .as(line.split(": ")[0])
                    .containsAll(flags);
        }
        assertThat(SettingSources.keys(root)).containsAll(Files.readAllLines(RELEASED.resolve("settings.txt")));
    }

    @Test
    void everyRouteKeepsItsParametersAndFields() throws IOException {
        Set<String> today = routes(PublicData.ROOT.resolve("stream-app/src/main/resources/openapi.json"));

        assertThat(routes(RELEASED.resolve("openapi.json")))
                .contains("/api/v1/graphs/{graph}/changes ?after", "/api/v1/status 200.settings.eta")
                .filteredOn(fact -> !today.contains(fact))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interaction", "community-change", "membership", "dense-subgraph"})
    void everyRecordKeepsItsFields(String record) throws IOException {
        JsonNode released = read(RELEASED.resolve("schemas/" + record + ".schema.json"));
        JsonNode today = read(PublicData.ROOT.resolve("docs/schemas/" + record + ".schema.json"));

        assertThat(fields(today, today, record)).containsAll(fields(released, released, record));
    }

    @Test
    void everyMetricKeepsItsNameAndLabels(@TempDir Path directory) throws Exception {
        List<String> released = Files.readAllLines(RELEASED.resolve("metrics.txt"));
        Service service =
                Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", SharedBroker.newName());
        try (Cli.Running serve = service.serve(directory, "--partitions", 1)) {
            service.run(Service.ROW, "send", "-");

            await().atMost(Service.PATIENCE).untilAsserted(() -> {
                Set<String> today = metrics(Service.get(serve.err(), "/metrics").body());
                assertThat(released).filteredOn(name -> !today.contains(name)).isEmpty();
            });
        }
    }

    /** Each metric's name alone, and its name followed by its labels. */
    private static Set<String> metrics(String scrape) {
        Set<String> metrics = new TreeSet<>();
        scrape.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            List<String> words = new ArrayList<>(List.of(line.split("[{ ]")[0]));
            metrics.add(words.get(0));
            LABEL.matcher(line).results().forEach(label -> words.add(label.group(1)));
            metrics.add(String.join(" ", words));
        });
        return metrics;
    }

    private static Set<String> routes(Path openApi) throws IOException {
        JsonNode root = read(openApi);
        Set<String> facts = new TreeSet<>();
        root.get("paths").forEachEntry((path, item) -> {
            JsonNode get = item.get("get");
            Stream.concat(
                            item.path("parameters").valueStream(),
                            get.path("parameters").valueStream())
                    .forEach(parameter -> facts.add(
                            path + " ?" + resolve(root, parameter).get("name").asText()));
            get.get("responses")
                    .forEachEntry((status, response) -> facts.addAll(fields(
                            root,
                            resolve(root, response).at("/content/application~1json/schema"),
                            path + " " + status)));
        });
        return facts;
    }

    /** The path of a value, and of every field that its schema allows below it. */
    private static Set<String> fields(JsonNode root, JsonNode schema, String path) {
        Set<String> fields = new TreeSet<>(Set.of(path));
        if (schema.has("$ref")) {
            fields.addAll(fields(root, resolve(root, schema), path));
        }
        if (schema.has("items")) {
            fields.addAll(fields(root, schema.get("items"), path + "[]"));
        }
        schema.path("properties").forEachEntry((name, field) -> fields.addAll(fields(root, field, path + "." + name)));
        for (String combination : List.of("allOf", "anyOf", "oneOf")) {
            schema.path(combination).forEach(part -> fields.addAll(fields(root, part, path)));
        }
        return fields;
    }

    private static JsonNode resolve(JsonNode root, JsonNode node) {
        return node.has("$ref") ? root.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static JsonNode read(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }
}
