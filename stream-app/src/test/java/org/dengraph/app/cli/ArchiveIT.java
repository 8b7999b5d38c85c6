package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.service.Closer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked under a path with spaces and started through a symbolic link. */
class ArchiveIT {
    private static final String VERSION = System.getProperty("dengraph.version");

    @TempDir
    static Path home;

    @TempDir
    Path directory;

    private final Closer processes = new Closer();

    private record Run(Process process, Path outFile, Path errFile) {
        /** Waits for success, and returns standard output. */
        String out() throws Exception {
            assertThat(process.waitFor(Service.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            assertThat(process.exitValue()).as(err()).isZero();
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }
    }

    @BeforeAll
    static void unpack() throws Exception {
        Path archive = PublicData.ROOT.resolve("stream-app/target/dengraph-" + VERSION + ".tar.gz");
        Path target = Files.createDirectory(home.resolve("my programs"));
        assertThat(new ProcessBuilder(Cli.words("tar", "-xzf", archive, "-C", target))
                        .start()
                        .waitFor())
                .isZero();
        Files.createSymbolicLink(
                home.resolve("dengraph"), Path.of("my programs/dengraph-" + VERSION + "/bin/dengraph"));
    }

    @AfterEach
    void stopProcesses() {
        processes.close();
    }

    @Test
    void tellsItsVersionAndCompletesItsCommandsInBash() throws Exception {
        assertThat(dengraph("--version").out()).isEqualTo("dengraph " + VERSION + "\n");
        Files.writeString(
                directory.resolve("completion"), dengraph("completion").out());

        Run completed = start(
                "bash",
                "-c",
                "source ./completion; COMP_LINE='dengraph serve --idle'"
                        + "; COMP_WORDS=($COMP_LINE); COMP_CWORD=2; _complete_dengraph; echo ${COMPREPLY[@]}");

        assertThat(completed.out()).isEqualTo("--idle-timeout\n");
    }

    @Test
    void serveSendAndWatchGiveWhatReplayGives() throws Exception {
        Path events = Files.writeString(directory.resolve("some events.csv"), Service.ROW);
        List<Object> port = List.of("--kafka-port", Ports.free());
        Run serve = dengraph("serve", port, "--http-port", 0, "--partitions", 1);
        String replayed = dengraph("replay", events).out();
        await().atMost(Service.PATIENCE)
                .until(() -> !serve.process().isAlive() || serve.err().contains("Ready"));

        dengraph("send", events, port).out();

        assertThat(Service.at(port).output("changes", 1))
                .isEqualTo(replayed.lines().toList());
        assertThat(Service.get(serve.err(), "/").body()).contains("<html");
        serve.process().destroy();
        assertThat(serve.out()).isEmpty();
        assertThat(directory.resolve("dengraph-data/kafka")).isDirectory();
    }

    @Test
    void demoEndsByItself() throws Exception {
        Run demo = dengraph("demo", "--duration", "1s", "--kafka-port", 0, "--http-port", 0, "--data-dir", directory);

        demo.out();

        assertThat(demo.err()).contains("Ready").doesNotContain("Exception", "ERROR");
    }

    private Run dengraph(Object... args) throws IOException {
        return start(home.resolve("dengraph"), List.of(args));
    }

    private Run start(Object... command) throws IOException {
        Path out = Files.createTempFile(directory, "process", ".out");
        Path err = Path.of(out + ".err");
        ProcessBuilder builder = new ProcessBuilder(Cli.words(command)).directory(directory.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("DENGRAPH_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        processes.add(() -> process.destroyForcibly().waitFor());
        return new Run(process, out, err);
    }
}
