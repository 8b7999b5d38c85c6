package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dengraph.app.output.Console;
import org.dengraph.app.service.StopSignal;

/** Runs the command line in this process: {@code new Cli().stdin("...").run("replay", "-")}. */
public final class Cli {
    private final Map<String, String> environment = new HashMap<>();
    private byte[] stdin = {};
    private String terminals = "";

    public record Result(int status, String out, String err) {
        public List<String> lines() {
            return out.lines().toList();
        }
    }

    public Cli env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    public Cli stdin(String text) {
        return stdin(text.getBytes(UTF_8));
    }

    public Cli stdin(byte[] bytes) {
        stdin = bytes;
        return this;
    }

    public Cli onTerminal() {
        terminals = "012";
        return this;
    }

    /** Runs a command to its end. Arguments are turned into strings, and lists are spread. */
    public Result run(Object... args) {
        return start(args).await();
    }

    /** Starts a command on a thread of its own. */
    public Running start(Object... args) {
        return new Running(words(args).toArray(String[]::new));
    }

    public static List<String> words(Object... args) {
        return Arrays.stream(args)
                .flatMap(arg -> (arg instanceof List<?> list ? words(list.toArray()) : List.of("" + arg)).stream())
                .toList();
    }

    /** A command that is running. Closing it does what SIGTERM does. */
    public final class Running implements AutoCloseable {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final StopSignal stop = new StopSignal(false);
        private final CompletableFuture<Integer> status;

        private Running(String[] args) {
            Console console = new Console(new ByteArrayInputStream(stdin), out, err, environment, terminals);
            status = CompletableFuture.supplyAsync(
                    () -> Main.run(console, stop, args), task -> new Thread(task, "dengraph").start());
        }

        public String out() {
            return out.toString(UTF_8);
        }

        public String err() {
            return err.toString(UTF_8);
        }

        public boolean isDone() {
            return status.isDone();
        }

        public Result await() {
            int exitStatus = status.orTimeout(5, TimeUnit.MINUTES).join();
            return new Result(exitStatus, out(), err());
        }

        public Result stop() {
            stop.request();
            return await();
        }

        @Override
        public void close() {
            stop();
        }
    }
}
