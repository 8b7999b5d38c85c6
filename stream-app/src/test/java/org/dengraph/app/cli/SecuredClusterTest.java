package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.internals.SecurityUtils;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.EmbeddedBroker;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.TopicAdmin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker with TLS, SASL and an authorizer. The user has the ACLs that docs/operations.md lists, and no others. */
class SecuredClusterTest {
    private static final String PASSWORD = "secret-of-the-user";
    private static final String STORE_PASSWORD = "secret-of-the-store";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    static Path directory;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        Process keytool = new ProcessBuilder(Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        List.of("-genkeypair -keyalg EC -dname CN=broker -ext SAN=ip:127.0.0.1".split(" ")),
                        List.of("-keystore", store(), "-storepass", STORE_PASSWORD)))
                .start();
        assertThat(keytool.waitFor()).isZero();
        Map<String, String> settings = new HashMap<>(Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                        LOGIN + "username=admin password=root user_admin=root user_ann=\"" + PASSWORD + "\";",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:admin;User:ANONYMOUS"));
        for (String kind : List.of("keystore", "truststore")) {
            settings.put("ssl." + kind + ".location", store());
            settings.put("ssl." + kind + ".password", STORE_PASSWORD);
        }
        broker = EmbeddedBroker.start(directory, 0, settings);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void everyCommandWorksWithTheDocumentedAclsAndNoSecretIsShownEvenWhenVerbose() throws Exception {
        grant("full", "Create|Delete|AlterConfigs|Read|Write|Describe|DescribeConfigs");
        Service service = as("full", login("ann", PASSWORD));
        Map<String, String> variables = new HashMap<>();
        login("ann", PASSWORD)
                .forEach((key, value) -> variables.put(
                        "DENGRAPH_KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        List<Object> serveWords = List.of(
                "serve",
                "--verbose",
                "--name=full",
                "--partitions=1",
                "--http-port=0",
                "--data-dir",
                directory,
                "--bootstrap-servers",
                broker.bootstrapServers());
        try (JavaProcess serve = new JavaProcess(directory, variables, Main.class, serveWords).awaitErr("Ready:")) {
            service.run(Service.ROW, "send", "-");
            assertThat(service.output("changes", 1)).hasSize(1);
            assertThat(service.output("dense-subgraphs", 1)).noneMatch(found -> found.contains("failed"));
            String ready = serve.err().substring(serve.err().indexOf("Ready:"));
            await().atMost(Service.PATIENCE)
                    .until(() -> Service.get(ready, "/api/v1/graphs/default/actors/ann")
                            .body()
                            .contains("BORDER"));
            for (String path : List.of("/api/v1/status", "/metrics")) {
                assertThat(Service.get(ready, path).body())
                        .contains("watermark")
                        .doesNotContain("secret-");
            }

            assertThat(serve.terminate()).isZero();
            assertThat(serve.err()).contains("sasl.jaas.config").doesNotContain(PASSWORD, STORE_PASSWORD, "warning: ");
        }
        assertThat(service.run("", "reset", "--yes", "--data-dir", directory).err())
                .contains("Reset full");
    }

    @Test
    void userWhoMayNotCreateTopicsIsToldWhichAndRunsOnceTheyExist() throws Exception {
        grant("limited", "Read|Write|Describe|DescribeConfigs");
        Service service = as("limited", login("ann", PASSWORD));

        Cli.Result refused = service.start(directory, "--partitions", 1).await();

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("may not create topics").hasLineCount(1);
        try (TopicAdmin admin = new TopicAdmin(administrator())) {
            Matcher topic =
                    Pattern.compile("(\\S+) \\(partitions=(\\d+), (.*?)\\)").matcher(refused.err());
            while (topic.find()) {
                Map<String, String> settings = new HashMap<>();
                for (String setting : topic.group(3).split(", ")) {
                    settings.put(setting.split("=")[0], setting.split("=")[1]);
                }
                admin.createMissing(
                        List.of(admin.topic(topic.group(1), Integer.parseInt(topic.group(2)), List.of(settings))));
            }
        }
        try (Cli.Running serve = service.serve(directory, "--partitions", 1)) {
            service.run(Service.ROW, "send", "-");
            assertThat(service.output("changes", 1)).hasSize(1);
            assertThat(serve.err()).doesNotContain("warning");
        }
    }

    @Test
    void refusalsNameTheirCauseAndNoSecret() throws IOException {
        assertRefused(login("ann", "secret-but-wrong"), 1, "refused the login");
        assertRefused(login("ann", PASSWORD), 1, "lacks a permission");

        assertRefused(Map.of(), 1, "kafka.security.protocol");

        Map<String, String> untrusting = login("ann", PASSWORD);
        untrusting.keySet().removeIf(key -> key.startsWith("ssl."));
        assertRefused(untrusting, 1, "TLS handshake failed");

        Map<String, String> misspelt = login("ann", PASSWORD);
        misspelt.put("sasl.jaas.config", LOGIN + "username=ann password=a " + PASSWORD + ";");
        assertRefused(misspelt, 2, "kafka.sasl.jaas.config cannot be parsed");
    }

    private static void assertRefused(Map<String, String> settings, int status, String cause) throws IOException {
        Cli.Result result = as("forbidden", settings).start(directory).await();
        assertThat(result.err()).contains(cause).doesNotContain("secret-").hasLineCount(1);
        assertThat(result.status()).isEqualTo(status);
    }

    /** Grants those of the manual's operations that match a pattern. */
    private static void grant(String name, String operations) throws Exception {
        List<AclBinding> bindings = new ArrayList<>();
        Matcher row = Pattern.compile("(?m)^\\| (Topic|Group|TransactionalId) \\| ([A-Za-z, ]+) \\|")
                .matcher(Files.readString(PublicData.ROOT.resolve("docs/operations.md")));
        while (row.find()) {
            var resource = new ResourcePattern(SecurityUtils.resourceType(row.group(1)), name, PatternType.PREFIXED);
            for (String operation : row.group(2).split(", ")) {
                if (operation.matches(operations)) {
                    bindings.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    "User:ann", "*", SecurityUtils.operation(operation), AclPermissionType.ALLOW)));
                }
            }
        }
        try (Admin admin = administrator().admin()) {
            admin.createAcls(bindings).all().get();
            await().until(() ->
                    admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(bindings));
        }
    }

    private static Service as(String name, Map<String, String> settings) throws IOException {
        List<String> lines = new ArrayList<>(List.of("name=" + name, "bootstrap-servers=" + broker.bootstrapServers()));
        settings.forEach((key, value) -> lines.add("kafka." + key + "=" + value));
        return Service.at("--config", Files.write(Files.createTempFile(directory, name, ".properties"), lines));
    }

    private static KafkaConnection administrator() {
        return new KafkaConnection(broker.bootstrapServers(), login("admin", "root"));
    }

    private static Map<String, String> login(String user, String password) {
        return new HashMap<>(Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + "username=\"" + user + "\" password=\"" + password + "\";",
                "ssl.truststore.location",
                store(),
                "ssl.truststore.password",
                STORE_PASSWORD));
    }

    private static String store() {
        return directory.resolve("broker.p12").toString();
    }
}
