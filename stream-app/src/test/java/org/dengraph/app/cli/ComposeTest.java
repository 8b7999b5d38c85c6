package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import kafka.server.KafkaConfig;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.record.Schemas;
import org.dengraph.app.service.Closer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** As much of docker-compose.yml as can be tried without containers. */
class ComposeTest {
    private static final List<String> INSTANCES = List.of("analyze", "stream-1", "stream-2");

    private final JsonNode services = new ObjectMapper()
            .valueToTree(new Yaml().load(Files.readString(PublicData.ROOT.resolve("docker-compose.yml"))))
            .get("services");

    @TempDir
    Path directory;

    ComposeTest() throws IOException {}

    @Test
    void kafkaAcceptsItsSettingsAndAdvertisesTheAddressThatTheInstancesUse() {
        Map<String, String> settings = new HashMap<>();
        environment("kafka")
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value));

        assertThat(new KafkaConfig(settings, false).values())
                .containsKeys(settings.keySet().toArray(String[]::new));
        for (String instance : INSTANCES) {
            assertThat(settings.get("advertised.listeners"))
                    .contains("://" + environment(instance).get("DENGRAPH_BOOTSTRAP_SERVERS"));
        }
    }

    @Test
    void portsArePublishedOnLoopbackAndEveryServiceHasAVolumeAndAHealthCheck() {
        assertThat(services.fieldNames()).toIterable().hasSize(4).containsAll(INSTANCES);
        for (JsonNode service : services) {
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
            assertThat(service.path("volumes")).hasSize(1);
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
        }
    }

    @Test
    void instancesStartedWithItsEnvironmentWorkTogetherPassTheirHealthChecksAndStop() throws Exception {
        String name = SharedBroker.newName();
        List<JavaProcess> processes = new ArrayList<>();
        List<ProcessBuilder> healthChecks = new ArrayList<>();
        try (Closer closer = new Closer()) {
            for (String instance : INSTANCES) {
                Map<String, String> environment = environment(instance);
                // What a container has to itself.
                environment.replace("DENGRAPH_BOOTSTRAP_SERVERS", SharedBroker.bootstrapServers());
                environment.replace(
                        "DENGRAPH_DATA_DIR", directory.resolve(instance).toString());
                environment.replace("DENGRAPH_HTTP_HOST", Ports.LOOPBACK);
                environment.replace("DENGRAPH_HTTP_PORT", "" + Ports.free());
                environment.replace("DENGRAPH_HTTP_TOKEN", "token");
                environment.put("DENGRAPH_NAME", name);
                JsonNode service = services.get(instance);
                processes.add(closer.add(new JavaProcess(
                        directory,
                        environment,
                        Main.class,
                        service.at("/command/0").asText())));
                healthChecks.add(new ProcessBuilder(
                        "sh", "-c", service.at("/healthcheck/test/1").asText().replace("$$", "$")));
                healthChecks.get(healthChecks.size() - 1).environment().putAll(environment);
            }
            processes.forEach(process -> process.awaitErr("Ready"));

            Service service = Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", name);
            service.run(Service.ROW, "send", "-");

            assertThat(service.output("changes", 1)).singleElement().asString().contains("CREATE");
            assertThat(service.output("dense-subgraphs", 1))
                    .allSatisfy(found -> assertThat(Schemas.violations("dense-subgraph", found))
                            .isEmpty());
            for (ProcessBuilder check : healthChecks) {
                await().atMost(Service.PATIENCE).until(() -> check.start().waitFor() == 0);
            }
            for (JavaProcess process : processes) {
                assertThat(process.terminate()).as(process.err()).isZero();
                assertThat(process.err()).doesNotContain("warning");
            }
            assertThat(healthChecks.get(0).start().waitFor()).isNotZero();
        }
    }

    private Map<String, String> environment(String service) {
        Map<String, String> variables = new HashMap<>();
        services.get(service)
                .get("environment")
                .properties()
                .forEach(variable ->
                        variables.put(variable.getKey(), variable.getValue().asText()));
        return variables;
    }
}
