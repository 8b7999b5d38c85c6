package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.Uuid;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker of Kafka 3.9, which Maven fetches, in a process of its own. */
@Tag("long")
class OlderKafkaTest {
    private static final String POM = """
            <project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>t</artifactId><version>1</version>
            <dependencies><dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId>
            <version>3.9.1</version></dependency></dependencies></project>""";

    @Test
    void enronGivesItsLogAndResetKnowsWhatIsThere(@TempDir Path directory) throws Exception {
        List<String> expected = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        Files.writeString(directory.resolve("pom.xml"), POM);
        assertThat(start(directory, "mvn", "-B", "-q", "dependency:build-classpath", "-Dmdep.outputFile=classpath")
                        .waitFor())
                .isZero();
        int port = Ports.free();
        Files.writeString(directory.resolve("broker.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%2$d
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
                advertised.listeners=PLAINTEXT://127.0.0.1:%1$d
                log.dirs=kafka
                offsets.topic.replication.factor=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                """.formatted(port, Ports.free()));
        List<String> java = Cli.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                Files.readString(directory.resolve("classpath")));
        assertThat(start(
                                directory,
                                java,
                                "kafka.tools.StorageTool",
                                "format",
                                "-t",
                                Uuid.randomUuid(),
                                "-c",
                                "broker.properties")
                        .waitFor())
                .isZero();
        Process broker = start(directory, java, "kafka.Kafka", "broker.properties");
        try {
            await().atMost(Service.PATIENCE).until(() -> !Ports.isFree(port));
            Service service = Service.at("--bootstrap-servers", "127.0.0.1:" + port);
            assertThat(service.run("", "reset", "--yes", "--data-dir", directory)
                            .err())
                    .contains("nothing to reset");
            try (Cli.Running serve = service.serve(directory, "--window=28d", "--step=1d")) {
                service.run("", "send", PublicData.file("data/events/enron.csv"), "--wait");
                assertThat(service.output("changes", 0)).as(serve.err()).isEqualTo(expected);
            }
            assertThat(service.run("", "reset", "--yes", "--data-dir", directory)
                            .err())
                    .contains("Reset dengraph");
        } finally {
            broker.destroyForcibly().waitFor();
        }
    }

    private static Process start(Path directory, Object... command) throws IOException {
        return new ProcessBuilder(Cli.words(command))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
