package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.cli.options.SettingSources;
import org.dengraph.app.service.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class MainTest {
    private static final Path DEFAULT_CONFIG = PublicData.ROOT.resolve("config/dengraph.properties");

    @TempDir
    Path directory;

    static Set<String> commands() {
        return Main.commandLine("").getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithAnExample(String command) {
        Cli.Result help = new Cli().env("DENGRAPH_HTTP_TOKEN", "hunter2").run(command, "--help");

        assertThat(help.status()).isZero();
        assertThat(help.out())
                .containsPattern("(?s)Example.*dengraph " + command)
                .doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            serv                                  | did you mean serve?
            serve --windo 7d                      | did you mean --window?
            serve --eta 1                         | eta must be at least 2; got 1
            serve --epsilon 2                     | --epsilon
            serve --window 36h --step 1d          | whole number of steps
            serve --grace soon                    | --grace: 'soon' is not a duration
            serve --role boss                     | --role
            serve --partitions 0                  | --partitions: must be a whole number from 1
            serve --http-port 70000               | --http-port: must be a port
            serve --name a/b                      | --name takes
            serve --changes-topic dengraph.rejected | got dengraph.rejected twice
            serve --http-port 0 --bootstrap-servers nowhere | --bootstrap-servers takes HOST:PORT
            serve --config missing.properties     | missing.properties does not exist
            demo --duration long                  | --duration
            send                                  | missing required parameter
            send missing.csv                      | missing.csv does not exist
            send - --step 0                       | step must be between
            watch everything                      | watch takes changes
            reset --data-dir missing              | no embedded broker has run on missing
            """)
    void mistakeGetsOneSentenceAndStatusTwo(String words, String sentence) {
        assertFails(new Cli().run(List.of(words.split(" "))), 2, sentence);
    }

    @Test
    void unreachableBrokerGetsOneSentenceAndStatusOne() {
        String nobody = "127.0.0.1:" + Ports.free();
        Stream.of("serve --http-port 0", "send -", "watch", "reset")
                .map(words -> new Cli().start(List.of(words.split(" ")), "--bootstrap-servers", nobody))
                .toList()
                .forEach(command -> assertFails(command.await(), 1, "cannot reach a Kafka broker at " + nobody));
    }

    @ParameterizedTest
    @CsvSource({"serve,--http-port,--kafka-port", "serve,--kafka-port,--http-port", "demo,--http-port,--kafka-port"})
    void portInUseIsNamedWithItsFlag(String command, String flag, String otherFlag) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(Ports.LOOPBACK))) {
            Cli.Result result =
                    new Cli().run(command, flag, taken.getLocalPort(), otherFlag, 0, "--data-dir", directory);

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err().lines()).last().asString().contains("" + taken.getLocalPort(), flag);
        }
    }

    @Test
    void flagWinsOverVariableWhichWinsOverFile() throws IOException {
        Path file = Files.writeString(directory.resolve("my.properties"), "\uFEFFeta = -3\r\n");

        assertFails(new Cli().run("serve", "--config", file), 2, "got -3");
        Cli withVariable = new Cli().env("DENGRAPH_CONFIG", "" + file).env("DENGRAPH_ETA", "-2");
        assertFails(withVariable.run("serve"), 2, "got -2");
        assertFails(withVariable.run("serve", "--eta=-1"), 2, "got -1");
    }

    @Test
    void badSettingIsNamedWhereItWasWritten() throws IOException {
        assertFails(new Cli().env("DENGRAPH_IDLE_TIMEOUT", "x").run("serve"), 2, "DENGRAPH_IDLE_TIMEOUT: 'x'");
        Path file = Files.writeString(directory.resolve("my.properties"), "epsilom = 1/2\n", UTF_16);
        assertFails(new Cli().run("serve", "--config", file), 2, "'epsilom' in " + file + "; did you mean epsilon?");
    }

    @Test
    void defaultConfigurationHasEverySettingOfServeAtItsDefault() throws IOException {
        Set<String> keys = new TreeSet<>(Set.of("config", "verbose"));
        List<String> flags = new ArrayList<>();
        for (String line : Files.readAllLines(DEFAULT_CONFIG)) {
            if (line.matches("#[a-z-]+ =.*")) {
                String[] keyAndValue = line.substring(1).split(" = ?", 2);
                keys.add(keyAndValue[0]);
                if (!keyAndValue[1].isEmpty()) {
                    flags.add("--" + keyAndValue[0] + "=" + keyAndValue[1]);
                }
            }
        }
        CommandLine configured = new CommandLine(new ServeCommand()).setCaseInsensitiveEnumValuesAllowed(true);
        configured.parseArgs(flags.toArray(String[]::new));
        CommandLine plain = new CommandLine(new ServeCommand());
        plain.parseArgs("--partitions=" + Instance.DEFAULT_PARTITIONS);

        assertThat(keys).isEqualTo(SettingSources.keys(plain));
        for (OptionSpec option : plain.getCommandSpec().options()) {
            Object value =
                    configured.getCommandSpec().findOption(option.longestName()).getValue();
            assertThat(value).as(option.longestName()).isEqualTo(option.getValue());
        }
    }

    @Test
    void manualNamesEveryFlagOfTheService() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(PublicData.ROOT.resolve("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                manual.append(Files.readString(page));
            }
        }

        assertThat(SettingSources.keys(Main.commandLine("serve")))
                .filteredOn(key -> manual.indexOf("--" + key) < 0)
                .isEmpty();
    }

    private static void assertFails(Cli.Result result, int status, String sentence) {
        assertThat(result.err()).startsWith("dengraph: ").contains(sentence).hasLineCount(1);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).isEmpty();
    }
}
