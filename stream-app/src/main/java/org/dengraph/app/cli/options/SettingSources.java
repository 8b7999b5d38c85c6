package org.dengraph.app.cli.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives each flag that is not on the command line its value from a {@code DENGRAPH_*} variable or else from the
 * configuration file. The flag {@code --idle-timeout} is {@code DENGRAPH_IDLE_TIMEOUT} and {@code idle-timeout}. One
 * file serves all commands, so a key is known if any command has that flag.
 */
public final class SettingSources {
    private static final String PREFIX = "DENGRAPH_";
    private static final String KAFKA = "kafka.";

    /** Variables of the launcher and the tests. */
    private static final Set<String> OTHER_VARIABLES = Set.of("DENGRAPH_DATA", "DENGRAPH_NO_BUILD");

    /** Flags that only make sense on the command line. */
    private static final Set<String> NOT_SETTINGS = Set.of("help", "version", "yes", "kafka");

    private final Console console;
    private final Supplier<CommandLine> allCommands;
    private final Set<String> givenFlags = new HashSet<>();
    private final Map<String, Value> valueOfKey = new HashMap<>();
    private final Map<String, String> kafkaSettings = new TreeMap<>();

    private record Value(String text, String origin) {}

    /** The settings of any command are allowed, so that commands can share a file. */
    public SettingSources(Console console, Supplier<CommandLine> allCommands) {
        this.allCommands = allCommands;
        this.console = console;
    }

    /** Reads the variables and the file, and makes them the parser's defaults. */
    public void attach(CommandLine root, String[] args) {
        List<String> words =
                Arrays.stream(args).takeWhile(arg -> !arg.equals("--")).toList();
        words.forEach(word -> givenFlags.add(word.split("=", 2)[0]));
        if (givenFlags.contains("--help") || givenFlags.contains("-h")) {
            return;
        }
        Map<String, String> variables = new TreeMap<>(console.environment());
        variables
                .entrySet()
                .removeIf(variable -> !variable.getKey().startsWith(PREFIX)
                        || variable.getValue().isBlank()
                        || OTHER_VARIABLES.contains(variable.getKey()));
        String file = configFlag(words).orElse(variables.get(PREFIX + "CONFIG"));
        if (file == null && variables.isEmpty()) {
            return;
        }
        Set<String> keys = keys(allCommands.get());
        if (file != null) {
            readFile(Path.of(file), keys);
        }
        variables.forEach((name, value) -> readVariable(name, value, keys));
        root.setDefaultValueProvider(this::defaultValue);
    }

    /** A variable or a line of the configuration file cannot be repeated, so there a semicolon separates values. */
    static List<String> repeated(@Nullable CommandSpec command, String flag, List<String> values) {
        boolean fromFlags =
                command == null || command.commandLine().getParseResult().hasMatchedOption(flag);
        return fromFlags
                ? values
                : values.stream()
                        .flatMap(list -> Arrays.stream(list.split(";")))
                        .filter(value -> !value.isBlank())
                        .toList();
    }

    /** The keys of all commands' settings. */
    public static Set<String> keys(CommandLine command) {
        Set<String> keys = new TreeSet<>();
        command.getCommandSpec().options().forEach(option -> keys.add(keyOf(option.longestName())));
        command.getSubcommands().values().forEach(subcommand -> keys.addAll(keys(subcommand)));
        keys.removeAll(NOT_SETTINGS);
        return keys;
    }

    /** The {@code kafka.*} entries and {@code DENGRAPH_KAFKA_*} variables, without that prefix. */
    Map<String, String> kafkaSettings() {
        return kafkaSettings;
    }

    /** Whether the user set a flag, such as {@code --step}, in any of the three ways. */
    public boolean isSet(String flag) {
        return givenFlags.contains(flag) || valueOfKey.containsKey(keyOf(flag));
    }

    /** A flag as the user wrote it: the flag itself, its variable, or its key in the file. */
    public String origin(String flag) {
        Value value = valueOfKey.get(keyOf(flag));
        return value == null || givenFlags.contains(flag) ? flag : value.origin();
    }

    private @Nullable String defaultValue(ArgSpec argument) {
        // A switch on the command line means the opposite of its default, so a given flag must not get one here.
        if (!(argument instanceof OptionSpec option)
                || Arrays.stream(option.names()).anyMatch(givenFlags::contains)) {
            return null;
        }
        Value value = valueOfKey.get(keyOf(option.longestName()));
        return value == null ? null : value.text().replace("${", "$${");
    }

    private void readVariable(String name, String value, Set<String> keys) {
        String key = name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '-');
        if (keys.contains(key)) {
            valueOfKey.put(key, new Value(value, name));
        } else if (key.startsWith("kafka-")) {
            kafkaSettings.put(key.substring(KAFKA.length()).replace('-', '.'), value);
        } else {
            // Not an error: Kubernetes sets DENGRAPH_PORT and others for a service of that name.
            Spelling.nearest(key, keys)
                    .ifPresent(meant -> console.warn(name + " is not a setting; did you mean " + PREFIX
                            + meant.toUpperCase(Locale.ROOT).replace('-', '_') + "?"));
        }
    }

    private void readFile(Path file, Set<String> keys) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(decode(Files.readAllBytes(file))));
        } catch (IOException e) {
            throw new UsageException(
                    "cannot read the configuration file " + file + ": " + FailureException.describe(e), e);
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + " has a broken \\u escape; write a backslash as \\\\", e);
        }
        for (String written : new TreeSet<>(properties.stringPropertyNames())) {
            String value = properties.getProperty(written);
            String key = written.replaceAll("[._]", "-");
            if (keys.contains(key)) {
                if (!value.isBlank()) {
                    valueOfKey.put(key, new Value(value.strip(), written + " in " + file));
                }
            } else if (written.startsWith(KAFKA)) {
                kafkaSettings.put(written.substring(KAFKA.length()), value);
            } else {
                throw new UsageException("unknown setting '" + written + "' in " + file + "; "
                        + Spelling.nearest(key, keys)
                                .map(meant -> "did you mean " + meant + "?")
                                .orElse("a key is a flag's name without its dashes, or starts with kafka."));
            }
        }
    }

    /** UTF-16 with a byte order mark, UTF-8 with or without one, or else the traditional encoding of properties. */
    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1) {
            return new String(bytes, UTF_16);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, ISO_8859_1);
        }
    }

    private static Optional<String> configFlag(List<String> words) {
        for (int i = words.size() - 1; i >= 0; i--) {
            if (words.get(i).startsWith("--config=")) {
                return Optional.of(words.get(i).substring("--config=".length()));
            }
            if (i > 0 && words.get(i - 1).equals("--config")) {
                return Optional.of(words.get(i));
            }
        }
        return Optional.empty();
    }

    private static String keyOf(String flag) {
        return flag.replaceFirst("^-+", "");
    }
}
