package org.dengraph.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.dengraph.app.cli.Cli;
import org.dengraph.app.cli.Main;

/** A main class in a process of its own, with its output in files. Closing it kills it. */
public final class JavaProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path out;
    private final Path err;

    /** Keeps the process's output and temporary files in {@code directory}. */
    public JavaProcess(Path directory, Map<String, String> environment, Class<?> main, Object... args) {
        try {
            out = Files.createTempFile(Files.createDirectories(directory), "process", ".out");
            err = Path.of(out + ".err");
            ProcessBuilder builder = new ProcessBuilder(Cli.words(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    List.of("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + directory),
                    List.of("-cp", System.getProperty("java.class.path"), main.getName()),
                    Cli.words(args)));
            builder.environment().keySet().removeIf(name -> name.startsWith("DENGRAPH_"));
            builder.environment().putAll(environment);
            process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts {@code dengraph ARGS...}. */
    public static JavaProcess dengraph(Path directory, Object... args) {
        return new JavaProcess(directory, Map.of(), Main.class, args);
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Waits for text on standard error, and fails at once if the process ends without it. */
    public JavaProcess awaitErr(String text) {
        await().atMost(PATIENCE).until(() -> !isAlive() || err().contains(text));
        if (!err().contains(text)) {
            throw new AssertionError("The process ended before it said '" + text + "':\n" + err());
        }
        return this;
    }

    /** Waits for the end, and returns the exit status. */
    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** SIGTERM. Returns the exit status. */
    public int terminate() {
        process.destroy();
        return awaitExit();
    }

    /** Sends a signal such as STOP or CONT. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
